function mpc = three
% A three-bus case, with the statements that convert ohms and kW.
mpc.version = '2';
mpc.baseMVA = 100;
mpc.bus = [
  1 3 0     0     0 0 1 1 0 100 1 1.1 0.9;
  2 2 0     0     0 0 1 1 0 100 1 1.1 0.9;
  3 1 90000 30000 0 5 1 1 0 100 1 1.1 0.9;
];
mpc.gen = [
  1 50 0 100 -100 1.02 100 1 150 0;
  2 40 0 20  -20  1.01 100 1 150 0;
];
mpc.branch = [
  1 3 1 10 0.02 0 0 0 0    0 1 -360 360;
  2 3 1 10 0    0 0 0 1.02 2 1 -360 360;
];
mpc.bus_name = {'a'; 'b'; 'c'};
[F_BUS, T_BUS, BR_R, BR_X] = idx_brch;
Vbase = mpc.bus(1, 10) * 1e3;
mpc.branch(:, [BR_R BR_X]) = mpc.branch(:, [BR_R BR_X]) / (Vbase^2 / (mpc.baseMVA * 1e6));
mpc.bus(:, 3:4) = mpc.bus(:, 3:4) / 1e3;
