# A short trial on functions built like those of CEC 2017, with generated data
name: cec2017-quick
runs: 5
evaluations: 500 * n
stop_at_optimum: true
metrics: [mean, sd]
caveat: These are not the official functions, nor the competition's budget; the config cec2017 has both.
population: 50   # For the two that have none of their own.
algorithms: [jso, lshade-2014, ipop-cma-es, qio, gwo]
instances: {suite: cec2017, dimension: 10, seed: 1}
