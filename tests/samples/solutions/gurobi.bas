NAME  9 Variables 6 Constraints
 XL x         cap     
 XL free      link    
 XL u         band    
 XL v         tie     
 XL a_rather_long_column_name  least   
 UL y       
 UL MPS_Rgband
ENDATA
