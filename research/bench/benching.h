#pragma once

#include "core/stopwatch.h"
#include "research/bench/bench.h"

#include <nlohmann/json.hpp>

#include <tilewright/tilewright.h>

/// What the parts of `bench` share.
namespace tilewright::research {

inline void reportFigures(Reporter& reporter, const nlohmann::ordered_json& figures, const std::string& text)
{
    reporter.result({text, figures.dump() + "\n"});
}

template <typename Work>
double medianSeconds(int repeats, const Work& work)
{
    std::vector<double> times(repeats);
    for (double& time : times) {
        const Stopwatch watch;
        work();
        time = watch.seconds();
    }
    return median(std::move(times));
}

void benchTraining(const BenchTask& task, Reporter& reporter);
void benchGpu(const BenchTask& task, Reporter& reporter);
void benchWhatIf(const BenchTask& task, Reporter& reporter);
void benchPacks(const BenchTask& task, Reporter& reporter);
void benchReading(const BenchTask& task, Reporter& reporter);
void benchDefinedGames(const BenchTask& task, Reporter& reporter);
void benchPuzzleScript(const BenchTask& task, Reporter& reporter);

} // namespace tilewright::research
