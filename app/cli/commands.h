#pragma once

#include "app/cli/options.h"

namespace tilewright::cli {

enum ExitCode { Done = 0, FellShort = 1, BadInput = 2, InternalError = 3, Interrupted = 130 };

// One function for each command. All throw InputError for bad input.

ExitCode list();

struct CheckOptions
{
    std::string budget = "normal";
    std::vector<std::string> files;
};
ExitCode check(const CommonOptions& common, const CheckOptions& options);

struct GenerateOptions
{
    GeneratorOptions generator;
    int count = 1;
    std::vector<std::string> targets;
    std::string sketch;
    std::string locks;
    double likeness = 0;
    double effort = 1;

    bool raw = false;
};
ExitCode generate(const CommonOptions& common, const GenerateOptions& options);
/// `generate` without a game.
ExitCode runScript(const CommonOptions& common, const GenerateOptions& options);

struct RepairOptions
{
    std::string file;
    std::string locks;
};
ExitCode repair(const CommonOptions& common, const RepairOptions& options);

struct TrainOptions
{
    std::string method;
    std::string corpus;
    TrainingTask task;
    std::vector<std::string> examples;
    /// Further folders, after `corpus`.
    std::vector<std::string> corpora;
};
ExitCode train(const CommonOptions& common, const TrainOptions& options);

struct EvolveOptions
{
    TrainingTask task;
    std::string sizeText;
    std::vector<std::string> targets;
};
ExitCode evolve(const CommonOptions& common, const EvolveOptions& options);

struct CorpusCommandOptions
{
    std::vector<std::string> folders;
    std::string config;
    std::vector<std::string> overrides;
};
ExitCode corpus(const CommonOptions& common, const CorpusCommandOptions& options);

struct RenderOptions
{
    std::vector<std::string> files;
    int tileSize = 32;
    int columns = 0;
    bool solution = false;
};
ExitCode render(const CommonOptions& common, const RenderOptions& options);

struct ConvertOptions
{
    std::string input;
    /// "KEY=TILE" each.
    std::vector<std::string> tiles;
    std::string mapping;
    std::string legend;
    std::string legendToWrite;
    bool solves = false;
    std::string encoding;
    bool externalTileset = false;
    bool infinite = false;
};
ExitCode convert(const CommonOptions& common, const ConvertOptions& options);

struct EvaluateOptions
{
    GeneratorOptions generator;
    std::vector<std::string> parts;
    std::string mode = "both";
    int samples = 10'000;
    std::vector<std::string> corpus;
    std::string plotAxes;
    bool samplesGiven = false;
    /// The paper whose tables to rebuild, in place of the usual parts.
    std::string paper;
};
ExitCode evaluate(const CommonOptions& common, const EvaluateOptions& options);
ExitCode rebuildTrpTables(const CommonOptions& common, const EvaluateOptions& options);
ExitCode rebuildCvaeTables(const CommonOptions& common, const EvaluateOptions& options);
ExitCode runGanTests(const CommonOptions& common, const EvaluateOptions& options);
ExitCode judgeScript(const CommonOptions& common, const EvaluateOptions& options);

struct BenchOptions
{
    std::vector<std::string> parts;
    std::string levels;
    int repeats = 5;
};
ExitCode bench(const CommonOptions& common, const BenchOptions& options);
std::vector<std::string> benchParts();

struct ExperimentOptions
{
    /// A YAML file, the name of a shipped one, or a folder of results. For runExperimentJob, a job's folder.
    std::string source;
    std::string out;
    std::string data;
    std::string device = "auto";
    /// How many jobs run at once. Zero for as many as there is room for.
    int jobs = 0;
    bool onSlurm = false;
    bool waits = false;
    std::string partition;
    std::string gpus;
    std::string time;
    std::vector<std::string> sbatchFlags;
};
ExitCode runExperiment(const CommonOptions& common, const ExperimentOptions& options);
ExitCode runExperimentJob(const CommonOptions& common, const ExperimentOptions& options);
ExitCode showExperimentStatus(const CommonOptions& common, const ExperimentOptions& options);
ExitCode reportExperiment(const ExperimentOptions& options);

} // namespace tilewright::cli
