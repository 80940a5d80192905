* Written by glpk_adv, format 1
NAME
 XU x         cap
 UL y         _dummy_
 XU free      link
 XU u         band
 XL v         tie
 XL a_rather_long_column_name  least
ENDATA
