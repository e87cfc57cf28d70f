add_library(tilewright_research STATIC
    bench/bench.cpp
    bench/benchfiles.cpp
    evaluation/boardtables.cpp
    evaluation/boardtests.cpp
    evaluation/figures.cpp
    evaluation/protocol.cpp
    evaluation/randomforest.cpp
    evaluation/rangegrid.cpp
    evaluation/roommeasures.cpp
    evaluation/similarity.cpp
    evaluation/twosample.cpp
    experiments/celloptions.cpp
    experiments/experiment.cpp
    experiments/experimentfile.cpp
    experiments/inputdigests.cpp
    experiments/jobevaluator.cpp
    experiments/jobfolder.cpp
    experiments/jobrun.cpp
    experiments/recordedlevels.cpp
    experiments/records.cpp
    experiments/results.cpp
    experiments/summary.cpp
    papers/cvaetables.cpp
    papers/evaluationreport.cpp
    papers/ganreport.cpp
    papers/gantables.cpp
    papers/generatortests.cpp
    papers/publisher.cpp
    papers/scriptscores.cpp
    papers/trptables.cpp
    schedulers/experimentrun.cpp
    schedulers/localjobs.cpp
    schedulers/slurmqueue.cpp
)
target_link_libraries(tilewright_research PUBLIC tilewright_api PRIVATE Qt6::Core nlohmann_json::nlohmann_json)
compile_in_groups(tilewright_research evaluation)
optimise_lightly(tilewright_research)
