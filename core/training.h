#pragma once

#include "core/generator.h"

#include <filesystem>
#include <functional>

namespace tilewright {

inline constexpr const char* modelFileName = "model.safetensors";
inline constexpr const char* scriptFileName = "script.json";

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
    /// The playable levels that the last iteration drew.
    std::vector<CheckedLevel> samples;
};

struct TrainingProgress
{
    int iteration = 0;
    int iterations = 0;
    std::string backEnd;
    double secondsLeft = 0;
    std::vector<SizeProgress> sizes;
    /// Whether this iteration wrote a checkpoint and a model.
    bool saved = false;
    /// What it learns from, such as "502 segments", for methods that learn from data.
    std::string material;
    /// What to add to `backEnd` if a trial chose it.
    std::string backEndReason;
    /// Whether the saved model already makes mostly playable levels. Only a GFlowNet tells.
    bool isUseful = false;
    /// Whether `iterations` and `secondsLeft` are only the most, since it stops when it no longer improves.
    bool mayEndSooner = false;
};

struct TrainingTask
{
    /// A YAML file or the name of a preset. It need hold only what differs from the default preset.
    std::string config;
    /// YAML on top of that, which messages call `settingsName`.
    std::string settings;
    static constexpr const char* settingsName = "Settings";
    /// "name=value" changes on top of both.
    std::vector<std::string> overrides;
    std::filesystem::path folder;
    bool resume = false;
    /// Whether a new run may replace the one in the folder.
    bool overwrite = false;
    std::string device = "auto";
    /// Called after each iteration, on the training thread.
    std::function<void(const TrainingProgress&)> onProgress;
    /// For methods that use examples. Empty for the game's shipped ones.
    Examples examples;
    /// For methods that use a corpus: the folders to find it in. Empty for the shipped one.
    std::vector<std::filesystem::path> corpora;

    std::filesystem::path modelPath() const { return folder / modelFileName; }
    std::filesystem::path checkpointPath() const { return folder / "checkpoint.safetensors"; }

    /// Throws InputError if a new run would replace another without leave.
    void requireFreeFolder() const;
    /// Throws InputError if there is nothing to resume.
    void requireCheckpoint() const;
};

enum class TrainingEnd { Finished, Stopped };

} // namespace tilewright
