#pragma once

#include "core/registry.h"

namespace tilewright::experiments {

/// Of the experiment file, and of everything in a folder of results.
inline constexpr int formatVersion = 1;

/// Joins those that are not empty.
std::string joinGiven(std::vector<std::string> parts, std::string_view separator);

/// One measurement of a job's generator. Its result is kept as soon as it is finished.
struct Step
{
    /// "quality", "control", "locks" or "paper".
    std::string measure;
    /// "raw" or "delivered".
    std::string mode;
    /// Empty for the generator's usual size.
    std::string size;

    bool isRaw() const { return mode == "raw"; }
    bool keepsLevels() const { return measure == "quality"; }
    /// "quality-raw-7x7"
    std::string name() const;
    /// "Quality, raw, 7x7"
    std::string title() const;

    friend bool operator==(const Step&, const Step&) = default;
};

/// One cell of the grid. Its paths are absolute.
struct JobSpec
{
    /// The title of its grid. Only jobs of one group and game are compared.
    std::string group;
    std::string game;
    std::string rules;
    std::string method;
    /// The name of its settings. Empty if the grid has none.
    std::string setting;
    std::uint64_t seed = 0;

    bool train = false;
    std::string model;
    std::string config;
    std::vector<std::string> set;
    std::vector<std::string> examples;
    std::vector<std::string> corpus;
    /// The digest of each of those files and folders, and of the game's, by its path.
    std::map<std::string, std::string> inputs;
    /// Of all the above but the seed, with the contents of the user's files in place of their paths. A job
    /// whose generator they would change thus has another folder. What comes with Tilewright goes by its
    /// name.
    std::string digest;

    std::vector<std::string> params;
    std::vector<std::string> targets;
    int samples = 1000;
    std::vector<Step> steps;

    /// Throws InputError.
    const Game& gameIn(const Registry& registry) const;
    /// For a game from a file, the file's name.
    std::string gameName() const;
    /// "gflownet, paper": what tells it from the others of its table, but for the seed.
    std::string condition() const;
    /// "sokoban: gflownet, paper, seed 1"
    std::string title() const;
    std::string folderName() const;

    friend bool operator==(const JobSpec&, const JobSpec&) = default;
};

/// Figures from elsewhere, to be shown beside those of one table.
struct Published
{
    std::string title;
    std::string group;
    std::string game;
    /// As Step::name gives it.
    std::string step;
    std::map<std::string, double> figures;
};

struct Experiment
{
    std::string title;
    std::string description;
    std::vector<JobSpec> jobs;
    /// The cells of the grid that make no job, each with the reason.
    std::vector<std::string> omitted;
    std::vector<Published> published;
};

} // namespace tilewright::experiments
