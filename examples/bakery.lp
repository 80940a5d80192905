\ A day in a bakery: how many batches of each product bring the most profit?
Maximize
 profit: 30 bread + 45 croissants + 60 cakes + 20 biscuits
Subject To
 flour_kg:   10 bread + 6 croissants + 4 cakes + 3 biscuits <= 300
 butter_kg:             4 croissants + 3 cakes + 2 biscuits <= 90
 oven_hours:    bread + 0.5 croissants + 2 cakes + 0.5 biscuits <= 40
 staff_hours:   bread + 2 croissants + 3 cakes + biscuits <= 80
Bounds
 bread >= 5
 cakes <= 12
End
