# CEC 2022 under its competition's protocol; needs the organisers' data
#
# Run it in the folder that holds their zip, or copy it and change `data`. docs/suites.md says where to get that.
name: cec2022
runs: 30
stop_at_optimum: true
metrics: [best, worst, median, mean, sd, ert]
caveat: Runs that reach the optimum tie here. The competition ranked them by their evaluations, which ERT shows.
population: 50   # For the two that have none of their own.
algorithms: [jso, lshade-2014, ipop-cma-es, qio, gwo]
studies:
  - {name: d10, evaluations: 200000, instances: {suite: cec2022, dimension: 10, data: &data CEC2022.zip}}
  - {name: d20, evaluations: 1000000, instances: {suite: cec2022, dimension: 20, data: *data}}
