* ENCODING=ISO-8859-1
NAME          max.mps  Iterations 5  Rows 6  Cols 7
 XL x                          cap     
 XL free                       link    
 XU u                          band    
 XL v                          tie     
 XL a_rather_long_column_name  least   
 UL y
ENDATA
