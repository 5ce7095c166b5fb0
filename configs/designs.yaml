# The eight engineering designs, with 30 runs of 1,000 generations of 30
name: designs
runs: 30
population: 30
evaluations: 30000
metrics: [best, mean, worst, sd, gap]
caveat: Without a proven optimum, runs tie only if all their digits agree. See whether a win is large enough to matter.
algorithms: [qio, gwo, pso, de, lshade-2014, jso, ipop-cma-es]
instances: {suite: designs}
