# A short trial on the 23 classical functions
name: classical-quick
runs: 5
population: 30
evaluations: 3000
metrics: [mean, sd, gap]
algorithms: [qio, gwo, woa, pso, de, jso, ipop-cma-es]
studies:
  - name: usual
    description: Most of F1-F13 have their optimum at or near the origin, which some rules are drawn to.
    instances: {suite: classical, dimension: 30}
  - name: shifted
    description: F1-F13 with their optima moved.
    instances: {suite: classical, select: 1..13, dimension: 30, shift: 1}
