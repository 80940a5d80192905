NAME          no_name       VALUES
 XU x              cap     4.8181818182
 UL y      _dummy_     3.          
 XU free           link     0.5454545455
 XU u              band     3.619047619 
 XL v              tie     0.1428571429
 XL a_rather_long_column_name       least      -0.87301587
ENDATA
