#pragma once

#include "app/cli/commands.h"
#include "app/cli/console.h"

#include <nlohmann/json.hpp>

/// What the parts of `bench` share.
namespace tilewright::cli {

using Figures = nlohmann::ordered_json;

inline void report(const CommonOptions& common, const Figures& figures, const std::string& text)
{
    printResult(common.json ? figures.dump() + "\n" : text);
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

void benchReading(const CommonOptions& common, const BenchOptions& options);
void benchDefinedGames(const CommonOptions& common, const BenchOptions& options);

} // namespace tilewright::cli
