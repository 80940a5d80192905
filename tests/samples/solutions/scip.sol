objective value:                     53.9184704184704
x                                    4.81818181818182 	(obj:5)
y                                                   3 	(obj:4)
free                                0.545454545454545 	(obj:-1)
u                                    3.61904761904762 	(obj:2)
v                                   0.142857142857144 	(obj:-3)
fixed                                               2 	(obj:1)
a_rather_long_column_name          -0.873015873015872 	(obj:0.5)
