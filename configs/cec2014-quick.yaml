# A short trial on functions built like those of CEC 2014, with generated data
name: cec2014-quick
runs: 5
evaluations: 500 * n
stop_at_optimum: true
metrics: [mean, sd]
caveat: These are not the official functions, nor the competition's budget; the config cec2014 has both.
population: 50   # For the two that have none of their own.
algorithms: [lshade-2014, jso, ipop-cma-es, qio, gwo]
instances: {suite: cec2014, dimension: 10, seed: 1}
