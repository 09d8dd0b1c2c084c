"""The mean of Castruccio and Stein (2013): a distributed lag of ln CO2."""
