"""What stands for C's values: numbers, strings, arrays, structs and pointers to objects."""
