# The 23 classical functions, with the swarm papers' 30 runs of 500 generations of 30
name: classical
runs: 30
population: 30
evaluations: 15000
metrics: [mean, sd, gap]
algorithms: [qio, gwo, woa, pso, de, jso, ipop-cma-es]
studies:
  - name: usual
    description: Most of F1-F13 have their optimum at or near the origin, which some rules are drawn to.
    instances: {suite: classical, dimension: 30}
  - name: shifted
    description: F1-F13 with their optima moved.
    instances: {suite: classical, select: 1..13, dimension: 30, shift: 1}
