"""Prints pandas' version, and then the count, mean and variance of each column of a log by room."""

import sys

import pandas

COLUMNS = ["temperature", "humidity"]
groups = pandas.read_csv(sys.argv[1]).groupby("room")[COLUMNS].agg(["count", "mean", "var"])
print(pandas.__version__)
for column in COLUMNS:
    for room, count, mean, variance in groups[column].itertuples():
        print(room, column, count, mean, variance, sep=",")
