# M24
# The largest Mathieu group: simple, and 5-transitive on 24 points.
M24
