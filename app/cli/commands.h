#pragma once

#include "app/cli/flags.h"
#include "research/bench/bench.h"
#include "research/papers/evaluation.h"
#include "research/schedulers/experimentrun.h"

namespace tilewright::cli {

enum ExitCode { Done = 0, FellShort = 1, BadInput = 2, InternalError = 3, Interrupted = 130 };

// One function for each command. All throw InputError for bad input.

ExitCode list();

struct CheckFlags
{
    std::string budget = "normal";
    std::vector<std::string> files;
};
ExitCode check(const CommonFlags& common, const CheckFlags& flags);

struct GenerateFlags
{
    GeneratorFlags generator;
    /// Those of its fields that need no parsing.
    GenerateOptions options;
    std::string sketch;
    std::string locks;
};
ExitCode generate(const CommonFlags& common, const GenerateFlags& flags);
struct PackFlags
{
    /// Those of its fields that need no parsing.
    PackOptions options;
    std::string firstSizeText;
};
ExitCode pack(const CommonFlags& common, const GenerateFlags& flags, const PackFlags& packFlags);
/// `generate` without a game.
ExitCode runScript(const CommonFlags& common, const GenerateFlags& flags);

struct RepairFlags
{
    std::string file;
    std::string locks;
};
ExitCode repair(const CommonFlags& common, const RepairFlags& flags);
ExitCode tidy(const CommonFlags& common, const RepairFlags& flags);

ExitCode train(const CommonFlags& common, const TrainOptions& flags);

struct EvolveFlags
{
    TrainingTask task;
    std::string sizeText;
    std::vector<std::string> targets;
};
ExitCode evolve(const CommonFlags& common, const EvolveFlags& flags);

struct CorpusFlags
{
    std::vector<std::string> folders;
    std::string config;
    std::vector<std::string> overrides;
};
ExitCode corpus(const CommonFlags& common, const CorpusFlags& flags);

struct RenderFlags
{
    std::vector<std::string> files;
    int tileSize = 32;
    int columns = 0;
    bool solution = false;
};
ExitCode render(const CommonFlags& common, const RenderFlags& flags);

struct ConvertFlags
{
    std::string input;
    std::string legendToWrite;
    bool solves = false;
    std::string encoding;
    bool externalTileset = false;
    bool infinite = false;
};
ExitCode convert(const CommonFlags& common, const ConvertFlags& flags);

struct EvaluateFlags
{
    GeneratorFlags generator;
    /// Those of its fields that need no parsing.
    research::EvaluationTask task;
    /// The paper whose tables to rebuild, in place of the usual parts.
    std::string paper;
};
ExitCode evaluate(const CommonFlags& common, const EvaluateFlags& flags);

ExitCode bench(const CommonFlags& common, research::BenchTask task);

struct ExperimentFlags
{
    /// For runExperimentJob, its source is a job's folder.
    research::ExperimentPlace place;
    research::SchedulingOptions scheduling;
};
ExitCode runExperiment(const CommonFlags& common, const ExperimentFlags& flags);
ExitCode runExperimentJob(const CommonFlags& common, const ExperimentFlags& flags);
ExitCode showExperimentStatus(const CommonFlags& common, const ExperimentFlags& flags);
ExitCode reportExperiment(const ExperimentFlags& flags);

} // namespace tilewright::cli
