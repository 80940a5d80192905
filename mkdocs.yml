site_name: glpk_adv
theme: readthedocs
nav:
  - index.md
  - basis.md
  - routines.md
  - sensitivity.md
  - what-if.md
  - migrating.md
  - cross-checking.md
  - files.md
  - guarantees.md
  - performance.md
  - building.md
  - architecture.md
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
