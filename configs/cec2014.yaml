# CEC 2014 under its competition's protocol; needs the organisers' data
#
# Run it in the folder that holds their zip, or copy it and change `data`. docs/suites.md says where to get that.
name: cec2014
runs: 51
evaluations: 10000 * n
stop_at_optimum: true
metrics: [best, worst, median, mean, sd]
population: 50   # For the two that have none of their own.
algorithms: [lshade-2014, jso, ipop-cma-es, qio, gwo]
studies:
  - {name: d10, instances: {suite: cec2014, dimension: 10, data: &data cec14-c-code.zip}}
  - {name: d30, instances: {suite: cec2014, dimension: 30, data: *data}}
  - {name: d50, instances: {suite: cec2014, dimension: 50, data: *data}}
  - {name: d100, instances: {suite: cec2014, dimension: 100, data: *data}}
