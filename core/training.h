#pragma once

#include "core/generator.h"

#include <filesystem>
#include <functional>

namespace tilewright {

/// How training is going at one level size.
struct SizeProgress
{
    Size size;
    /// Whether the size has joined training.
    bool training = false;
    double loss = 0;
    /// The playable share of recent samples.
    double playable = 0;
    int clusters = 0;
    int levels = 0;
};

struct TrainingProgress
{
    int iteration = 0;
    int iterations = 0;
    std::string phase;
    double secondsLeft = 0;
    std::vector<SizeProgress> sizes;
    /// The metrics of the playable levels that this iteration drew at the largest size, and those levels.
    std::vector<std::vector<double>> sampleMetrics;
    std::vector<Level> samples;
    /// Whether this iteration wrote a checkpoint and a model.
    bool saved = false;
};

struct TrainingTask
{
    /// A YAML file or the name of a preset. Empty for the game's default preset.
    std::string config;
    /// "name=value" changes on top of the configuration.
    std::vector<std::string> overrides;
    std::filesystem::path folder;
    bool resume = false;
    std::string device = "auto";
    /// Called after each iteration, on the training thread.
    std::function<void(const TrainingProgress&)> onProgress;

    std::filesystem::path modelPath() const { return folder / "model.safetensors"; }
};

enum class TrainingEnd { Finished, Stopped };

} // namespace tilewright
