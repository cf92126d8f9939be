function mpc = network
% A made-up triangle: a machine, an inverter and a load, with a spur to a load and a netted unit.
mpc.version = '2';
mpc.baseMVA = 100;
mpc.bus = [
  1 3  0  0 0 0 1 1 0 230 1 1.1 0.9;
  2 1  0  0 0 0 1 1 0 230 1 1.1 0.9;
  3 1 90 20 0 0 1 1 0 230 1 1.1 0.9;
  4 1 12  3 0 0 1 1 0 230 1 1.1 0.9;
];
mpc.gen = [
  1 70 20 100 -100 1.02 100 1 150 0;
  2 20  5  30  -30 1.00 100 1  50 0;
  4  5  0   0    0 1.00 100 1  10 0;
];
mpc.branch = [
  1 2 0.01 0.1 0.02 0 0 0 0 0 1 -360 360;
  2 3 0.01 0.1 0.02 0 0 0 0 0 1 -360 360;
  1 3 0.01 0.1 0.02 0 0 0 0 0 1 -360 360;
  3 4 0.01 0.1 0.02 0 0 0 0 0 1 -360 360;
];
