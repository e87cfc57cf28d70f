#include "generators/marahel/evolution/evolutionrun.h"

#include "core/io/files.h"
#include "core/io/modelfile.h"
#include "core/stopwatch.h"
#include "core/text.h"
#include "generators/marahel/evolution/finals.h"

namespace tilewright::marahel {
namespace {

ModelHeader checkpointHeader()
{
    return {ModelFileKind::Checkpoint, "marahel", 1};
}

/// Quoted, and never a formula: an objective can be named after a tile of the user's game.
std::string csvText(const std::string& text)
{
    std::string quoted = text.find_first_of("=+-@") == 0 ? "\"'" : "\"";
    for (const char letter : singleLine(text))
        quoted.append(letter == '"' ? 2 : 1, letter);
    return quoted + '"';
}

std::filesystem::path frontScript(int number)
{
    return std::filesystem::path("front") / fmt::format("{:03}.json", number);
}

void removeFront(const std::filesystem::path& folder)
{
    std::error_code ignored;
    std::filesystem::remove(folder / "front.csv", ignored);
    for (int number = 1; std::filesystem::remove(folder / frontScript(number), ignored);)
        ++number;
}

void saveFront(const EvolutionProgress& progress, const std::filesystem::path& folder)
{
    std::vector<EvolvedScript> front = progress.population;
    std::erase_if(front, [](const EvolvedScript& each) { return !each.fresh; });
    std::ranges::stable_sort(front, std::greater(), [](const EvolvedScript& each) {
        return overallScore(each.fresh.value().objectives);
    });
    std::string table = "script,front,playable_share,tile_diversity";
    for (const char* kind : {"fresh ", "evolved "}) {
        for (const std::string& objective : progress.objectives)
            table += "," + csvText(kind + objective);
    }
    const auto addScript = [&](const std::filesystem::path& name, const EvolvedScript& script) {
        writeFile(folder / name, script.text);
        table += fmt::format("\n{},{},{:.4f},{:.4f}", name.string(), script.front + 1, script.fresh->playable,
                             script.fresh->diversity);
        for (const std::span<const double> values :
             {std::span(script.fresh->objectives), std::span(script.objectives)}) {
            for (const double value : values)
                table += fmt::format(",{:.4f}", value);
        }
    };
    removeFront(folder);
    createFolder(folder / "front");
    addScript(scriptFileName, *progress.best);
    for (int i = 0; i < std::ssize(front); ++i)
        addScript(frontScript(i + 1), front[i]);
    writeFile(folder / "front.csv", table + "\n");
}

void saveCheckpoint(const Game& game, const Settings& settings, const Evolution& evolution,
                    const TrainingTask& task)
{
    TensorFile file =
        checkpointHeader().start(game, settings.toYaml(), evolution.recipe().seed, evolution.generation());
    evolution.store(file);
    file.write(task.checkpointPath());
    writeFile(task.folder / "recipe.yaml", settings.toYaml());
    std::string history = "generation,hypervolume,fronts\n";
    int generation = 0;
    for (const auto& [hypervolume, fronts] : evolution.progress().history)
        history += fmt::format("{},{:.6f},{}\n", generation++, hypervolume, fronts);
    writeFile(task.folder / "history.csv", history);
    // A front of an earlier generation would no longer go with the script.
    removeFront(task.folder);
    if (!evolution.population().empty()) {
        writeFile(task.folder / scriptFileName,
                  std::ranges::max_element(evolution.population(), {}, [](const Individual& each) {
                      return overallScore(each.scores);
                  })->script);
    }
}

} // namespace

TrainingEnd runEvolution(const Method& method, const Game& game, const TrainingTask& task,
                         const ExecutionContext& execution,
                         const std::function<void(const EvolutionProgress&)>& onProgress)
{
    std::optional<TensorFile> checkpoint;
    if (task.resume) {
        task.requireCheckpoint();
        checkpoint = TensorFile::read(task.checkpointPath());
    }
    const Settings settings =
        checkpoint ? method.resumedSettings(game, task, checkpointHeader().check(game, *checkpoint),
                                            {"generations", "fresh_maps", "checkpoint_every"})
                   : method.trainingSettings(game, task);
    Evolution evolution(game, settings);
    const Recipe& recipe = evolution.recipe();
    if (checkpoint) {
        evolution.restore(*checkpoint);
        if (evolution.generation() > recipe.generations)
            throw InputError("{}: it has had {} generations, which is more than the {} asked for",
                             checkpoint->fileName(), evolution.generation(), recipe.generations);
    } else {
        task.requireFreeFolder();
        // Saving at once shows an unwritable folder before any time is spent.
        createFolder(task.folder);
        saveCheckpoint(game, settings, evolution, task);
    }

    const Stopwatch watch;
    const int first = evolution.generation();
    int saved = first;
    while (evolution.generation() < recipe.generations && !execution.stop.stop_requested()) {
        evolution.advance(execution);
        const int reached = evolution.generation();
        if (reached > saved && (reached % recipe.checkpointEvery == 0 || reached == recipe.generations)) {
            saveCheckpoint(game, settings, evolution, task);
            saved = reached;
        }
        if (onProgress && reached > first) {
            EvolutionProgress progress = evolution.progress();
            progress.secondsLeft = watch.seconds() / (reached - first) * (recipe.generations - reached);
            onProgress(progress);
        }
    }
    if (evolution.generation() > saved)
        saveCheckpoint(game, settings, evolution, task);
    const std::optional<EvolutionProgress> result =
        execution.stop.stop_requested() ? std::nullopt : holdFinals(evolution, execution);
    if (!result)
        return TrainingEnd::Stopped;
    saveFront(*result, task.folder);
    if (onProgress)
        onProgress(*result);
    return TrainingEnd::Finished;
}

} // namespace tilewright::marahel
