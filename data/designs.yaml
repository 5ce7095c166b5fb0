# The engineering designs that `{suite: designs}` stands for. A blank line ends each.
# Best known values are rounded down, so that no run seems to beat one.
instances:
  - name: spring
    # The lightest tension or compression spring (Belegundu 1982; Arora 1989), as problem RC17 of CEC 2020.
    # d is the wire's diameter, D the coil's, and N the number of active coils, which need not be whole.
    variables: {d: [0.05, 2], D: [0.25, 1.3], N: [2, 15]}
    minimise: (N + 2) * D * d^2
    subject_to:
      - 1 - D^3 * N / (71785 * d^4) <= 0
      - (4 * D^2 - d * D) / (12566 * (D * d^3 - d^4)) + 1 / (5108 * d^2) - 1 <= 0
      - 1 - 140.45 * d / (D^2 * N) <= 0
      - (d + D) / 1.5 - 1 <= 0
    best_known: 0.012665232788

  - name: pressure-vessel
    # The cheapest vessel (Kannan and Kramer 1994), in the variant with any thickness of shell and head, and a
    # length of at most 200. With up to 240, the best is 5804.376.
    variables: {shell: [0, 99], head: [0, 99], R: [10, 200], L: [10, 200]}
    minimise: 0.6224 * shell * R * L + 1.7781 * head * R^2 + 3.1661 * shell^2 * L + 19.84 * shell^2 * R
    subject_to:
      - shell >= 0.0193 * R
      - head >= 0.00954 * R
      - 1296000 - pi * R^2 * L - 4 / 3 * pi * R^3 <= 0
      - L <= 240
    best_known: 5885.3327736

  - name: pressure-vessel-discrete
    # The same in its first form (Sandgren 1990), with plates in steps of 1/16 inch, and a length of at most 200.
    # With up to 240, the best is 5850.383.
    variables:
      shell: {range: [0.0625, 6.1875], step: 0.0625}
      head: {range: [0.0625, 6.1875], step: 0.0625}
      R: [10, 200]
      L: [10, 200]
    minimise: 0.6224 * shell * R * L + 1.7781 * head * R^2 + 3.1661 * shell^2 * L + 19.84 * shell^2 * R
    subject_to:
      - shell >= 0.0193 * R
      - head >= 0.00954 * R
      - 1296000 - pi * R^2 * L - 4 / 3 * pi * R^3 <= 0
      - L <= 240
    best_known: 6059.714335048

  - name: welded-beam
    # The cheapest welded beam, in the variant of Rao (1996) and Coello (2000): seven constraints, and l^2 / 12 in
    # the polar moment J. With l^2 / 4 the best is 1.695247; CEC 2020's variant has 1.670218, and Deb's 2.380957.
    variables: {h: [0.1, 2], l: [0.1, 10], t: [0.1, 10], b: [0.1, 2]}
    minimise: |
      P = 6000
      L = 14
      E = 30e6
      G = 12e6
      R = sqrt(l^2 / 4 + ((h + t) / 2)^2)
      J = 2 * sqrt(2) * h * l * (l^2 / 12 + ((h + t) / 2)^2)
      primary = P / (sqrt(2) * h * l)
      torsion = P * (L + l / 2) * R / J
      shear = sqrt(primary^2 + primary * torsion * l / R + torsion^2)
      buckling = 4.013 * E * sqrt(t^2 * b^6 / 36) / L^2 * (1 - t / (2 * L) * sqrt(E / (4 * G)))
      1.10471 * h^2 * l + 0.04811 * t * b * (L + l)
    subject_to:
      - shear <= 13600
      - 6 * P * L / (b * t^2) <= 30000
      - h <= b
      - 0.10471 * h^2 + 0.04811 * t * b * (L + l) <= 5
      - h >= 0.125
      - 4 * P * L^3 / (E * t^3 * b) <= 0.25
      - buckling >= P
    best_known: 1.724852308597

  - name: speed-reducer
    # The lightest gearbox (Golinski 1973), in the variant with whole teeth z, l2 from 7.3, and the constants 7.4777
    # and 16.9e6. With l2 from 7.8 the best is 2996.348; CEC 2020's variant has 2994.424.
    variables:
      b: [2.6, 3.6]
      m: [0.7, 0.8]
      z: {range: [17, 28], step: 1}
      l1: [7.3, 8.3]
      l2: [7.3, 8.3]
      d1: [2.9, 3.9]
      d2: [5, 5.5]
    minimise: |
      gears = 0.7854 * b * m^2 * (3.3333 * z^2 + 14.9334 * z - 43.0934)
      gears - 1.508 * b * (d1^2 + d2^2) + 7.4777 * (d1^3 + d2^3) + 0.7854 * (l1 * d1^2 + l2 * d2^2)
    subject_to:
      - 27 / (b * m^2 * z) <= 1
      - 397.5 / (b * m^2 * z^2) <= 1
      - 1.93 * l1^3 / (m * z * d1^4) <= 1
      - 1.93 * l2^3 / (m * z * d2^4) <= 1
      - sqrt((745 * l1 / (m * z))^2 + 16.9e6) / (110 * d1^3) <= 1
      - sqrt((745 * l2 / (m * z))^2 + 157.5e6) / (85 * d2^3) <= 1
      - m * z / 40 <= 1
      - 5 * m / b <= 1
      - b / (12 * m) <= 1
      - (1.5 * d1 + 1.9) / l1 <= 1
      - (1.1 * d2 + 1.9) / l2 <= 1
    best_known: 2994.471066

  - name: three-bar-truss
    # The least volume of a truss (Nowacki 1974; Ray and Saini 2001), as problem RC20 of CEC 2020: a length of 100,
    # a load of 2 and a stress of at most 2. A1 and A2 are the bars' cross-sections.
    variables: {A1: [0, 1], A2: [0, 1]}
    minimise: 100 * (2 * sqrt(2) * A1 + A2)
    subject_to:
      - 2 * (sqrt(2) * A1 + A2) / (sqrt(2) * A1^2 + 2 * A1 * A2) <= 2
      - 2 * A2 / (sqrt(2) * A1^2 + 2 * A1 * A2) <= 2
      - 2 / (sqrt(2) * A2 + A1) <= 2
    best_known: 263.895843376

  - name: cantilever-beam
    # The lightest beam of five hollow squares (Svanberg 1987; Chickermane and Gea 1996), in the variant with the
    # factor 0.0624 and the constant 37. With the misprinted 27 the best is 1.306602, and with 0.6224 it is 13.365206.
    variables: {x1: [0.01, 100], x2: [0.01, 100], x3: [0.01, 100], x4: [0.01, 100], x5: [0.01, 100]}
    minimise: 0.0624 * (x1 + x2 + x3 + x4 + x5)
    subject_to:
      - 61 / x1^3 + 37 / x2^3 + 19 / x3^3 + 7 / x4^3 + 1 / x5^3 <= 1
    best_known: 1.339956360599

  - name: gear-train
    # The teeth of four gears whose ratio is nearest to 1 / 6.931 (Sandgren 1990), in the variant with whole numbers
    # and the squared error.
    variables:
      A: {range: [12, 60], step: 1}
      B: {range: [12, 60], step: 1}
      C: {range: [12, 60], step: 1}
      D: {range: [12, 60], step: 1}
    minimise: (1 / 6.931 - B * C / (A * D))^2
    best_known: 2.700857148886e-12
