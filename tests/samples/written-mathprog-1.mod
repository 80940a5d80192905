# Written by glpk_adv, format 1
var c0, >= 0, integer;
var c1;
var c2, <= -0.5;
var c3, >= 2, <= 2;
var c4, >= -1, <= 6, integer;
var c5, >= 0;
 maximize obj: + 3 * c0 - 2 * c1 + 0.1 * c2 + 0 * c3 + 1 * c4 + 0 * c5 + 7.25 ;
 s.t. wood: + 1 * c0 + 1 * c1 + 1 * c3 <= 10 ;
 s.t. mix: 1 <= + 2 * c0 + 1 * c2 <= 8.5 ;
 s.t. balance: + 1 * c1 - 1 * c2 + 1 * c4 = 4 ;
 minimize watched: + 1 * c0 + 1 * c3 ;
 s.t. idle: 0 >= -1 ;
end;
