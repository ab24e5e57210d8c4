reference:
  - title: Data
    contents:
      [read_groups, as_groups, stream_groups, hub_times, hub_groups, hub_survey, group_info, node_info,
       hub_groups-verbs, association]
  - title: Fitting
    contents: [hub_select, hub_ties, hub_fit, hub_initiators, hub_control]
  - title: Field questions
    contents: [hub_effects, hub_effects-methods, hub_compare, hub_communities,
       hub_communities-methods]
  - title: Results
    contents: 
      [hubfit, hubs, predict.hubfit, plot.hubfit, tidy.hubfit, hub_network,
       hub_ties-methods]
  - title: Uncertainty
    contents:
      - hub_test
      - hub_check
      - hub_shuffle
      - hub_bootstrap
      - confint.hub_bootstrap
      - tidy.hub_bootstrap
      - hub_identifiable
  - title: Simulation
    contents: [hub_model, hub_design, hub_sample, hub_recovery, hub_replicate, hub_paper]
  - title: Data sets
    contents: [hub_data, passerines_sim, passerine_species]
  - title: Words, options and limits
    contents: [hub_words, hubmodel-package]
