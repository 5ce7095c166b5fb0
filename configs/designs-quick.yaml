# A short trial on the engineering designs
name: designs-quick
runs: 5
population: 30
evaluations: 3000
metrics: [best, mean, worst, sd, gap]
caveat: Without a proven optimum, runs tie only if all their digits agree. See whether a win is large enough to matter.
algorithms: [qio, gwo, pso, de, lshade-2014, jso, ipop-cma-es]
instances: {suite: designs}
