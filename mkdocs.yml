site_name: glpk_adv
theme: readthedocs
extra_css: [site.css]
nav:
  - index.md
  - Tutorials:
      - first-report.md
      - prices-by-index.md
      - infeasible.md
      - simplex-by-hand.md
      - branch-and-cut.md
      - migrating.md
      - cross-checking.md
      - recipes.md
  - Models:
      - building-a-model.md
      - modelling-libraries.md
      - files.md
      - mathprog.md
  - Solving and explaining:
      - commands.md
      - checked-solve.md
      - exact-answers.md
      - large-models.md
      - integer-models.md
      - sensitivity.md
      - prices.md
      - what-if.md
  - GLPK's routines:
      - basis.md
      - routines.md
      - c-interface.md
      - check-records.md
  - The project:
      - guarantees.md
      - performance.md
      - building.md
      - architecture.md
      - kernels.md
      - reference.md
      - reference-capi.md
plugins:
  - search
  - mkdocstrings:
      handlers:
        python:
          options:
            show_root_heading: true
            show_root_full_path: false
            show_source: false
            show_bases: false
            merge_init_into_class: true
            members_order: source
            filters: ["!^_", "^__call__$"]
