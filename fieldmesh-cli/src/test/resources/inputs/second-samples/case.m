% Réseau à trois nœuds
function [baseMVA, bus, gen, branch] = reseau
baseMVA = 100;
branch = [
 1 2 0.1 0.2;
 2 3 0.1 0.2;
];
