#include "app/cli/commands.h"
#include "app/cli/console.h"
#include "app/cli/introspection.h"
#include "app/cli/levelfiles.h"
#include "core/error.h"
#include "core/formats/tiled/tiledformat.h"
#include "core/io/installation.h"
#include "core/platform/console.h"
#include "core/text.h"

#include <CLI/CLI.hpp>

namespace tilewright::cli {
namespace {

/// Declares every command's flags, and runs the one that was asked for.
class CommandLine
{
public:
    CommandLine() : m_app("Makes tile levels that a solver has proven playable.", "tilewright")
    {
        m_app.set_version_flag("--version", fmt::format("tilewright {}", version()));
        m_app.require_subcommand(0, 1);
        addCommand("list", "Show the games, their metrics, the methods, the models and the experiments",
                   [] { return list(); });
        addCheck();
        addGenerate();
        addPack();
        addRepair();
        addTidy();
        addTrain();
        addEvolve();
        addCorpus();
        addConvert();
        addRender();
        addEvaluate();
        addExperiment();
        addBench();
        addCommand("manual", "Print the manual page, for `man -l -`", [this] {
            printResult(manualPage(introspect(m_app)));
            return Done;
        });
    }

    int run(const std::vector<std::string>& words)
    {
        // The shell's completion asks with half-typed words, which the parser would refuse.
        if (words.size() > 1 && words[1] == "--complete") {
            for (const std::string& word : completions(introspect(m_app), {words.begin() + 2, words.end()}))
                printResult(word + "\n");
            return Done;
        }
        if (words.size() > 1 && !words[1].starts_with('-') &&
            std::ranges::count(m_commandNames, words[1]) == 0)
            throw InputError("{}", unknownName("command", words[1], m_commandNames));
        try {
            // CLI11 takes them last first, and without the name of the program.
            m_app.parse(std::vector(words.rbegin(), words.rend() - 1));
        } catch (const CLI::Success& request) {
            return m_app.exit(request);
        } catch (const CLI::ParseError& error) {
            throw InputError("{}; see --help", error.what());
        }
        if (m_chosen)
            return m_chosen();
        printMessage(m_app.help());
        return BadInput;
    }

private:
    static CLI::Validator within(double low, double high)
    {
        const std::string bounds = fmt::format("from {} to {}", formatNumber(low), formatNumber(high));
        return {[=](std::string& text) -> std::string {
                    const auto value = parseNumber<double>(text);
                    if (!value || !Range{low, high}.contains(*value))
                        return fmt::format("expected a number {}, not \"{}\"", bounds, text);
                    // Written anew, because CLI11 would read a leading zero as octal.
                    text = formatNumber(*value);
                    return {};
                },
                ""};
    }

    CLI::App& addCommand(const std::string& name, const std::string& summary,
                         const std::function<ExitCode()>& action)
    {
        m_commandNames.push_back(name);
        return addCommandTo(m_app, name, summary, action);
    }

    CLI::App& addCommandTo(CLI::App& parent, const std::string& name, const std::string& summary,
                           const std::function<ExitCode()>& action)
    {
        return *parent.add_subcommand(name, summary)->callback([this, action] { m_chosen = action; });
    }

    CLI::App& addGameCommand(const std::string& name, const std::string& summary,
                             const std::function<ExitCode()>& action)
    {
        CLI::App& command = addCommand(name, summary, action);
        command
            .add_option("--game", m_common.gameName,
                        "A game that `list` shows, or a game's YAML or PuzzleScript file")
            ->required();
        addRules(command);
        addCheckerFlags(command);
        addThreads(command, "Threads to use (default: all cores)");
        return command;
    }

    void addCheckerFlags(CLI::App& command)
    {
        command.add_flag("--allow-checker", m_common.allowsChecker,
                         "Let the game's file run its checker, this time");
        command.add_flag("--trust-checker", m_common.trustsChecker,
                         "The same, and from now on until the checker changes");
    }

    void addThreads(CLI::App& command, const std::string& help)
    {
        command.add_option("--threads", m_common.threads, help)->transform(within(1, 1024));
    }

    void addRules(CLI::App& command)
    {
        command.add_option("--rules", m_common.rules,
                           "How playability is judged: for mario, strict or paper");
    }

    /// A flag that takes one value each time it is given.
    static CLI::Option* addRepeatable(CLI::App& command, const std::string& name,
                                      std::vector<std::string>& values, const std::string& help)
    {
        return command.add_option(name, values, help)->allow_extra_args(false);
    }

    /// CLI11 would read a path only up to its first space.
    static CLI::Option* addPath(CLI::App& command, const std::string& name, std::filesystem::path& path,
                                const std::string& help)
    {
        return command.add_option_function<std::string>(
            name, [&path](const std::string& text) { path = text; }, help);
    }

    void addReading(CLI::App& command)
    {
        MappingOptions& reading = m_common.reading;
        addRepeatable(command, "--tile", reading.tiles,
                      "KEY=TILE: what a foreign tile becomes, or none to leave it out; KEY others is all "
                      "that are unknown");
        addRepeatable(
            command, "--layer", reading.layers,
            "LAYER=USE: read a map's layer as tiles, as walls, not at all (skip), or by its name (auto)");
        addPath(command, "--mapping", reading.mappingFile,
                "The file that remembers those choices (default: the user's, for this game)");
        command.add_option("--level", reading.level, "Take only the level of this title or number");
        command.add_option("--text-encoding", reading.textEncoding,
                           "Of a file that is not Unicode, such as Windows-1251 or Shift_JIS");
    }

    void addMapOutput(CLI::App& command)
    {
        CLI::Option* plain =
            command.add_flag("--plain", m_common.plain,
                             "Write a Tiled or LDtk map of Tilewright's own, and not the one that was read");
        command
            .add_flag(
                "--adapt-map", m_common.adaptsMap,
                "Let the map that was read get objects of a new kind, and rectangles for a shape that is cut")
            ->excludes(plain);
    }

    void addLevelOutput(CLI::App& command)
    {
        command.add_flag("--json", m_common.json, "Print one JSON object a line");
        command.add_option("-o,--output", m_common.output,
                           "A file to write; its extension chooses the format");
        addReading(command);
        addMapOutput(command);
    }

    static void addGeneratorChoice(CLI::App& command, GeneratorFlags& flags)
    {
        GeneratorOptions& options = flags.options;
        command.add_option("--method", options.method, "A method that `list` shows (default: the game's)");
        command
            .add_option_function<std::vector<std::string>>(
                "--model",
                [&options](const std::vector<std::string>& models) {
                    options.model = models.front();
                    options.moreModels.assign(models.begin() + 1, models.end());
                },
                "A model file or training folder (default: the shipped model); for a blend, or one for each "
                "of its games")
            ->allow_extra_args(false);
        addPath(
            command, "--script", options.script,
            "A Marahel script, or an evolution's folder; generate runs it by itself if there is no --game");
        command.add_option("--size", flags.sizeText, "WIDTHxHEIGHT, without a wall round it");
        addRepeatable(command, "--param", flags.parameters, "NAME=VALUE, for a parameter of the method");
        addRepeatable(command, "--example", options.exampleFiles,
                      "A file or folder of levels to imitate (default: the game's sample)");
        command.add_option(
            "--config,--kit", options.config,
            "For methods that use examples: a preset's name, or a YAML file of changes to the default");
        addRepeatable(command, "--set", options.overrides,
                      "NAME=VALUE, to change one of those settings; for a script, ENTITY=TILES");
        command.add_option("--device", options.device, "auto, cpu, cuda or libtorch-cpu");
    }

    void addCheck()
    {
        CLI::App& command = addGameCommand("check", "Decide whether levels are playable",
                                           [this] { return check(m_common, m_check); });
        command.add_option("--budget", m_check.budget,
                           "quick, normal (the default), deep or a number of nodes");
        command.add_flag("--json", m_common.json, "Print one JSON object a line");
        addReading(command);
        command.add_option(
            "FILE", m_check.files,
            "Level files, or - for standard input (default: a PuzzleScript game's own levels)");
    }

    void addGenerate()
    {
        CLI::App& command = addGameCommand("generate", "Make distinct, verified levels",
                                           [this] { return generate(m_common, m_generate); });
        addRequest(command, "How many levels (default: 1)");
        command.get_option("--game")->required(false);
        command.add_flag("--raw", m_generate.options.raw,
                         "Single samples with their verdicts: no retry, search, filter or repair");
        addLevelOutput(command);
    }

    void addPack()
    {
        CLI::App& command = addGameCommand("pack", "Make a series of levels, from easiest to hardest",
                                           [this] { return pack(m_common, m_generate, m_pack); });
        addRequest(command, "How many levels");
        command.get_option("--count")->required();
        command.add_option("--curve", m_pack.options.curve,
                           "How they rise: steady (default), slow, fast or wavy");
        command.add_option("--by", m_pack.options.by, "The metric that rises (default: difficulty)");
        command.add_option("--first-size", m_pack.firstSizeText, "WxH from which the levels grow to --size");
        addRepeatable(command, "--grow", m_pack.options.growing, "METRIC=FIRST..LAST, as in crates=1..4");
        command.add_flag_callback(
            "--all-at-once", [this] { m_pack.options.teaches = false; },
            "Allow every mechanic from the first level on");
        addLevelOutput(command);
    }

    void addRequest(CLI::App& command, const std::string& helpOnCount)
    {
        addGeneratorChoice(command, m_generate.generator);
        command.add_option("--count", m_generate.options.count, helpOnCount)->transform(within(1, 1e9));
        command.add_option("--seed", m_common.seedText,
                           "Repeats an earlier run (default: a new seed, which is printed)");
        addRepeatable(command, "--target", m_generate.options.targets, "METRIC=VALUE or METRIC=LOW..HIGH");
        command.add_flag("--append", m_common.appends,
                         "Keep the levels of the PuzzleScript game that -o names");
        command.add_option("--forbid", m_generate.options.forbid,
                           "The characters of tiles that no level may have");
        addRepeatable(command, "--needs", m_generate.options.needs,
                      "A tile, or rule:LINE, without which a level must be impossible to win");
        CLI::Option* sketch = command.add_option("--sketch", m_generate.sketch,
                                                 "A level to build on; alone, it keeps all but bare floor");
        command
            .add_option("--locks", m_generate.locks, "A grid of x (keep the sketch's cell) and . (free it)")
            ->needs(sketch);
        command
            .add_option("--likeness", m_generate.options.likeness,
                        "The share of the sketch's free cells to start from, for levels like it")
            ->transform(within(0, 0.99))
            ->needs(sketch);
        command
            .add_option("--effort", m_generate.options.effort,
                        "Multiplies the work spent before giving up (default: 1)")
            ->transform(within(0.01, 1e6));

        command
            .add_option("--pool", m_generate.options.pool,
                        "Make this many levels, and give the most varied of them")
            ->transform(within(1, 1e5));

        command.add_flag_callback(
            "--no-tidy", [this] { m_generate.options.tidy = false; },
            "Leave in what is sealed, idle or speckled");
    }

    void addRepair()
    {
        CLI::App& command = addGameCommand("repair", "Make levels playable with few changes",
                                           [this] { return repair(m_common, m_repair); });
        command.add_option("--locks", m_repair.locks, "A grid of x (keep this cell) and . (free it)");
        command.add_option("--seed", m_common.seedText, "Another seed may find another repair (default: 0)");
        addLevelOutput(command);
        command.add_option("FILE", m_repair.file, "A level file, or - for standard input")->required();
    }

    void addTidy()
    {
        CLI::App& command = addGameCommand("tidy", "Clear puzzles of what plays no part",
                                           [this] { return tidy(m_common, m_repair); });
        command.add_option("--locks", m_repair.locks, "A grid of x (keep this cell) and . (free it)");
        addLevelOutput(command);
        command.add_option("FILE", m_repair.file, "A level file, or - for standard input")->required();
    }

    void addTrain()
    {
        CLI::App& command =
            addGameCommand("train", "Train a generator", [this] { return train(m_common, m_train); });
        TrainingTask& task = m_train.task;
        command.add_option("--method", m_train.method, "A method that `list` shows (default: the game's)");
        addRepeatable(command, "--corpus", m_train.corpora, "A folder of levels, for methods that use one");
        addRepeatable(command, "--example", m_train.exampleFiles, "A file of levels, for the same methods");
        command.add_option("--device", task.device, "auto, cpu, cuda or libtorch-cpu");
        addRunOptions(command, task, "The folder for the model, its recipe and the checkpoint");
    }

    void addEvolve()
    {
        CLI::App& command =
            addGameCommand("evolve", "Evolve Marahel scripts", [this] { return evolve(m_common, m_evolve); });
        addRunOptions(command, m_evolve.task, "The folder for the best script, the front and the checkpoint");
        command.add_option("--size", m_evolve.sizeText, "Short for --set size=...");
        addRepeatable(command, "--target", m_evolve.targets,
                      "METRIC=VALUE or METRIC=LOW..HIGH, as an objective");
        command.add_flag("--json", m_common.json, "Print the best script's scores as JSON");
    }

    void addRunOptions(CLI::App& command, TrainingTask& task, const std::string& folderHelp)
    {
        command.add_option("--config", task.config,
                           "A preset's name, or a YAML file of changes to the default preset");
        addRepeatable(command, "--set", task.overrides, "NAME=VALUE, to change one setting");
        command.add_option("--seed", m_common.seedText, "Short for --set seed=...");
        CLI::Option* resume = command.add_flag("--resume", task.resume, "Go on from the folder's checkpoint");
        command.add_flag("--overwrite", task.overwrite, "Replace the run that the folder holds")
            ->excludes(resume);
        addPath(command, "--out", task.folder, folderHelp)->required();
    }

    void addCorpus()
    {
        CLI::App& command = addGameCommand("corpus", "Cut levels into labelled rooms, and measure them",
                                           [this] { return corpus(m_common, m_corpus); });
        command.add_option("--config", m_corpus.config,
                           "The training's preset or YAML file, for its corrections");
        addRepeatable(command, "--set", m_corpus.overrides, "NAME=VALUE, such as corpus=plain");
        command.add_flag("--json", m_common.json, "Print one JSON object a line");
        command.add_option("-o,--output", m_common.output,
                           "A file for the segments, titled with their places and labels");
        command.add_option("FOLDER", m_corpus.folders,
                           "A VGLC checkout, or levels of your own (default: the shipped corpus)");
    }

    void addConvert()
    {
        CLI::App& command = addGameCommand("convert", "Turn a file of levels into another format",
                                           [this] { return convert(m_common, m_convert); });
        addReading(command);
        addMapOutput(command);
        addPath(command, "--legend", m_common.reading.legendFile,
                "A VGLC legend for the characters of a text file");
        command.add_option("--write-legend", m_convert.legendToWrite,
                           "A file for the game's tiles as a VGLC legend");
        command.add_flag("--solve", m_convert.solves,
                         "Add the solver's solutions, to a format or picture that has room");
        command.add_option("--encoding", m_convert.encoding, "For Tiled: how the tiles are stored")
            ->check(CLI::IsMember(tiled::encodingNames()));
        command.add_flag("--external-tileset", m_convert.externalTileset,
                         "For Tiled: put the tileset in a file of its own");
        command.add_flag("--infinite", m_convert.infinite, "For Tiled: write an infinite map");
        command.add_option("IN", m_convert.input, "A file or folder of levels, or - for standard input")
            ->required();
        command
            .add_option("OUT", m_common.output,
                        "Its extension chooses the format; {} in its name makes a file for each level")
            ->required();
    }

    void addRender()
    {
        CLI::App& command = addGameCommand("render", "Draw levels as a PNG or SVG sheet",
                                           [this] { return render(m_common, m_render); });
        command.add_option("-o,--output", m_common.output, "The PNG or SVG file to write")->required();
        command.add_option("--tile-size", m_render.tileSize, "Pixels for each tile (default: 32)")
            ->transform(within(4, 512));
        command.add_option("--columns", m_render.columns, "Levels in each row (default: about square)")
            ->transform(within(1, 1000));
        command.add_flag("--solution", m_render.solution, "Draw each solution, or mark the cells at fault");
        addReading(command);
        command.add_option("FILE", m_render.files, "Level files, or - for standard input")->required();
    }

    void addEvaluate()
    {
        CLI::App& command =
            addGameCommand("evaluate", "Measure a generator's quality, control and handling of locks",
                           [this] { return evaluate(m_common, m_evaluate); });
        command.get_option("--game")->required(false);
        command
            .add_option("--paper", m_evaluate.paper,
                        "Take a paper's own measures, in place of the usual parts")
            ->check(CLI::IsMember({"trp", "cvae", "gan", "marahel"}));
        command.add_option("PART", m_evaluate.task.parts, "What to measure (default: all)")
            ->check(CLI::IsMember({"quality", "control", "locks"}));
        addGeneratorChoice(command, m_evaluate.generator);
        command
            .add_option("--mode", m_evaluate.task.mode,
                        "Single samples, what the pipeline delivers, or both (the default)")
            ->check(CLI::IsMember({"raw", "delivered", "both"}));
        command
            .add_option("--samples,--count", m_evaluate.task.samples,
                        "Levels for quality (default: 10000; 1000 by search; 100 from examples); the rest "
                        "scales with it")
            ->transform(within(1, 1e6));
        command.add_option("--seed", m_common.seedText, "Another seed gives another sample (default: 1)");
        addRepeatable(command, "--corpus", m_evaluate.task.corpus,
                      "A file or folder of training levels, to count copies of");
        command.add_option("--plot", m_evaluate.task.plotAxes, "X,Y: the metrics of the range plots");
        command.add_flag("--json", m_common.json, "Print one JSON object a line");
        command.add_option("-o,--output,--out", m_common.output,
                           "A folder for the table, the JSON and the PNG range plots");
    }

    void addExperiment()
    {
        CLI::App& experiment = *m_app
                                    .add_subcommand(m_commandNames.emplace_back("experiment"),
                                                    "Run a grid of games, methods, settings and seeds")
                                    ->require_subcommand(1);
        const auto add = [&](const char* name, const char* summary,
                             const std::function<ExitCode()>& action) -> CLI::App& {
            CLI::App& command = addCommandTo(experiment, name, summary, action);
            command
                .add_option("EXPERIMENT", m_experiment.place.source,
                            "A YAML file, a name that `list` shows, or a folder of results")
                ->required();
            command.add_option("--out,-o", m_experiment.place.out,
                               "The folder of results (default: NAME-results, beside the file)");
            command.add_option("--data", m_experiment.place.data,
                               "Where the file's relative paths start (default: beside it)");
            return command;
        };
        CLI::App& run = add("run", "Do the jobs that are missing, and write the report",
                            [this] { return runExperiment(m_common, m_experiment); });
        addJobFlags(run, "Threads for each job (default: a share of the cores; on Slurm, 1)");
        run.add_option("--jobs", m_experiment.scheduling.jobs,
                       "How many jobs run at once (default: as many as fit)")
            ->transform(within(1, 1024));
        CLI::Option* slurm =
            run.add_flag("--slurm", m_experiment.scheduling.onSlurm, "Submit the jobs as Slurm arrays");
        run.add_flag("--wait", m_experiment.scheduling.waits,
                     "Wait until Slurm has run them, and write the report")
            ->needs(slurm);
        run.add_option("--partition", m_experiment.scheduling.partition, "Slurm's partition")->needs(slurm);
        run.add_option("--gpus", m_experiment.scheduling.gpus, "GPUs for each job, such as 1 or a100:1")
            ->needs(slurm);
        run.add_option("--time", m_experiment.scheduling.time, "Each job's time limit, such as 4:00:00")
            ->needs(slurm);
        addRepeatable(run, "--sbatch", m_experiment.scheduling.sbatchFlags,
                      "Any other flag for sbatch, as in --sbatch=--mem=4G")
            ->needs(slurm);

        add("status", "Show how far each job is", [this] {
            return showExperimentStatus(m_common, m_experiment);
        }).add_flag("--json", m_common.json, "Print one JSON object a line");
        add("report", "Write the HTML page and the CSV tables, from what is finished",
            [this] { return reportExperiment(m_experiment); });

        CLI::App& job = addCommandTo(experiment, "job", "Do one job, as `run` and Slurm have it done",
                                     [this] { return runExperimentJob(m_common, m_experiment); });
        job.add_option("FOLDER", m_experiment.place.source, "A job's folder, which `run` has set up")
            ->required();
        addJobFlags(job, "Threads to use (default: all cores)");
        job.add_flag("--slurm", m_experiment.scheduling.onSlurm,
                     "If Slurm pre-empts this job, have it requeued");
    }

    void addJobFlags(CLI::App& command, const std::string& threadsHelp)
    {
        addThreads(command, threadsHelp);
        command.add_option("--device", m_experiment.scheduling.device, "auto, cpu, cuda or libtorch-cpu");
        addCheckerFlags(command);
    }

    void addBench()
    {
        CLI::App& command = addCommand("bench", "Measure speed against baselines",
                                       [this] { return bench(m_common, m_bench); });
        command.add_option("PART", m_bench.parts, "What to measure (default: all)")
            ->check(CLI::IsMember(research::benchParts()));
        command.add_option("--game", m_common.gameName, "The game for the training and generating parts");
        command.add_option("--levels", m_bench.levels,
                           "Levels for the solver or the trp part (default: a fixed set)");
        command.add_option("--repeats", m_bench.repeats, "Runs to take the median of (default: 5)")
            ->transform(within(1, 1000));
        addThreads(command, "Threads for the generating and evolution parts");
        command.add_flag("--json", m_common.json, "Print one JSON object a line");
    }

    CLI::App m_app;
    std::vector<std::string> m_commandNames;
    std::function<ExitCode()> m_chosen;
    CommonFlags m_common;
    CheckFlags m_check;
    GenerateFlags m_generate;
    PackFlags m_pack;
    RepairFlags m_repair;
    TrainOptions m_train;
    EvolveFlags m_evolve;
    CorpusFlags m_corpus;
    RenderFlags m_render;
    ConvertFlags m_convert;
    EvaluateFlags m_evaluate;
    ExperimentFlags m_experiment;
    research::BenchTask m_bench;
};

} // namespace
} // namespace tilewright::cli

int main(int argc, char** argv)
{
    using namespace tilewright;
    try {
        return cli::CommandLine().run(platform::startConsoleProgram(argc, argv));
    } catch (const InputError& error) {
        cli::printMessage(std::string("tilewright: ") + error.what());
        return cli::BadInput;
    } catch (const std::bad_alloc&) {
        cli::printMessage("tilewright: out of memory; try a smaller budget, size or count");
    } catch (const std::exception& error) {
        cli::printMessage(std::string("tilewright: internal error: ") + error.what());
    }
    return cli::InternalError;
}
