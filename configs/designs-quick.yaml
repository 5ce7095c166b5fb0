# A short trial on the engineering designs
name: designs-quick
runs: 5
population: 30
evaluations: 3000
metrics: [best, mean, worst, sd, gap]
algorithms: [qio, gwo, pso, de, lshade-2014, jso, ipop-cma-es]
instances: {suite: designs}
