#include "research/papers/evaluation.h"

#include "api/registration.h"
#include "core/io/installation.h"
#include "core/text.h"
#include "research/evaluation/roommeasures.h"
#include "research/papers/publisher.h"

#include <nlohmann/json.hpp>

namespace tilewright::research {
namespace {

using Json = nlohmann::ordered_json;

/// What the paper has for a game at the latent size nearest to ours.
class PaperFigures
{
public:
    PaperFigures(const Settings& paper, const Game& game, int latent)
        : m_game(paper.has(game.name()) ? std::optional(paper[game.name()]) : std::nullopt)
        , m_column(std::clamp(static_cast<int>(std::lround(std::log2(latent))) - 2, 0, 3))
    {}

    int latent() const { return 4 << m_column; }

    std::optional<double> operator[](const std::string& key) const
    {
        if (!m_game || !m_game->has(key))
            return std::nullopt;
        const Settings value = (*m_game)[key];
        return (value.isList() ? value.items().at(m_column) : value).number(0, 100);
    }

private:
    std::optional<Settings> m_game;
    int m_column;
};

/// Collects our figures and the paper's side by side, for both forms of the report.
class FiguresBesidePaper
{
public:
    FiguresBesidePaper(const RoomGenerator& generator, const Settings& paper)
        : m_paper(paper, generator.game(), generator.latentSize())
        , m_json{{"part", "cvae"},
                 {"game", generator.game().name()},
                 {"latent", generator.latentSize()},
                 {"paper_latent", m_paper.latent()}}
        , m_table(fmt::format("{}, latent size {} (the paper's: {})\n  {:<44}{:>8}{:>8}\n",
                              generator.game().name(), generator.latentSize(), m_paper.latent(), "", "ours",
                              "paper"))
    {}

    void heading(std::string_view text) { m_table += fmt::format("  {}\n", text); }

    void add(const std::string& key, std::optional<double> value, int digits)
    {
        if (!value)
            return;
        m_json["ours"][key] = *value;
        if (m_paper[key])
            m_json["paper"][key] = *m_paper[key];
        std::string title = key;
        std::ranges::replace(title, '_', ' ');
        m_table += fmt::format("    {:<42}{:8.{}f}{:>8}\n", title, *value, digits,
                               m_paper[key] ? formatNumber(*m_paper[key]) : "");
    }

    void addPercent(const std::string& key, std::optional<double> share)
    {
        add(key, share ? std::optional(100 * *share) : share, 1);
    }

    void addScatter(const std::string& key, MeanAndDeviation value)
    {
        add(key, value.mean, 3);
        add(key + "_deviation", value.deviation, 3);
    }

    Report finish() const { return {m_table + "\n", m_json.dump() + "\n"}; }

private:
    PaperFigures m_paper;
    Json m_json;
    std::string m_table;
};

void compareSingle(FiguresBesidePaper& table, const RoomGenerator& generator,
                   const SingleGameFigures& figures)
{
    const auto out = [&](double share) {
        return figures.out.rooms > 0 ? std::optional(share) : std::nullopt;
    };
    table.heading("Table I: direction labels, per cent");
    table.add("in_labels", figures.inLabels, 0);
    table.addPercent("classifier_accuracy", figures.classifierAccuracy);
    table.addPercent("exact_in", figures.in.exact);
    table.addPercent("admissible_in", figures.in.admissible);
    table.addPercent("admissible_out", out(figures.out.admissible));
    if (figures.classifierAccuracy) {
        table.addPercent("admissible_in_by_largest_region", figures.in.admissibleByRule);
        table.addPercent("admissible_out_by_largest_region", out(figures.out.admissibleByRule));
    }
    table.heading("Table IV: tiles");
    const CorpusFigures corpus = measureCorpus(generator.game(), generator.segments(), 0);
    table.addScatter("original_density", corpus.density);
    table.addScatter("density", figures.density);
    table.add("density_rank_sum_p", figures.densityP, 3);
    table.addScatter("original_symmetry", corpus.symmetry);
    table.addScatter("symmetry", figures.symmetry);
    table.add("symmetry_rank_sum_p", figures.symmetryP, 3);
    table.heading("Table V: novelty, per cent");
    table.addPercent("novel", figures.all.novel);
    table.addPercent("novel_in", out(figures.in.novel));
    table.addPercent("novel_out", out(figures.out.novel));
    table.addPercent("novel_apart_from_doors", figures.novelInteriors);
    table.addPercent("distinct", figures.all.distinct);
}

void compareBlend(FiguresBesidePaper& table, const RoomGame& game, const BlendFigures& figures)
{
    table.heading(game.partCount() == 2 ? "Table II: game labels, per cent"
                                        : "Table III: game labels, per cent");
    table.addPercent("classifier_accuracy", figures.classifierAccuracy);
    for (const BlendFigures::Row& row : figures.rows) {
        for (int part = 0; part < game.partCount(); ++part)
            table.addPercent(labelText(row.label) + "_taken_for_" + game.style(part).name,
                             row.recognised[part]);
    }
    table.heading("Figure 3: E-distance, which the paper only plots");
    for (const BlendFigures::Row& row : figures.rows) {
        for (int part = 0; part < game.partCount(); ++part)
            table.add(labelText(row.label) + "_distance_from_" + game.style(part).name, row.distances[part],
                      4);
    }
}

/// The model that was named, or one that is trained from the corpus into the output folder, or the shipped
/// one.
std::unique_ptr<Generator> generatorFor(const Game& game, const EvaluationTask& task,
                                        const EvaluationContext& context)
{
    const Method& method = builtInRegistry().method("cvae");
    const GeneratorOptions& given = task.generator;
    if (!given.model.empty() || task.corpus.empty())
        return method.load(game,
                           {.model = given.model, .device = given.device, .moreModels = given.moreModels});
    if (task.folder.empty())
        throw InputError("with --corpus the models are trained first, so -o must name a folder for them");
    TrainingTask training{.config = given.config,
                          .overrides = given.overrides,
                          .folder = task.folder / "models" / game.name(),
                          .device = given.device};
    training.corpora = {task.corpus.begin(), task.corpus.end()};
    std::error_code missing;
    training.resume = std::filesystem::exists(training.checkpointPath(), missing);
    training.onProgress = [&](const TrainingProgress& progress) {
        context.reporter.progress([&] {
            return fmt::format("training {}: {} left", game.name(), formatDuration(progress.secondsLeft));
        });
    };
    method.train(game, training, context.execution);
    return method.load(game, {training.folder, given.device});
}

} // namespace

void rebuildCvaeTables(const EvaluationTask& task, const EvaluationContext& context)
{
    const Settings paper = Settings::read(dataFolder() / "papers" / "cvae.yaml");
    std::vector<const Game*> games;
    if (task.game != nullptr)
        games = {task.game};
    else if (task.corpus.empty() || !task.generator.model.empty())
        throw InputError(
            "name a game with --game, or the folders of the paper's corpora with --corpus to train all nine");
    for (const Settings& name : games.empty() ? paper["games"].items() : std::vector<Settings>())
        games.push_back(&builtInRegistry().game(name.text()));

    const ExecutionContext& execution = context.execution;
    Publisher publisher(context.reporter, task.folder);
    for (const Game* game : games) {
        const auto loaded = generatorFor(*game, task, context);
        const auto& generator = static_cast<const RoomGenerator&>(*loaded);
        const bool isBlend = generator.game().partCount() > 1;
        const int latents = task.samples ? std::min(*task.samples, mostLatentsFor(generator.game()))
                            : isBlend    ? 100
                                         : 1000;
        if (task.samples && latents < *task.samples)
            context.reporter.message(
                fmt::format("{}: these tests take at most {} samples", game->name(), latents));
        FiguresBesidePaper table(generator, paper);
        const auto blend =
            isBlend ? std::optional(measureBlend(generator, latents, task.seed, execution)) : std::nullopt;
        if (blend)
            compareBlend(table, generator.game(), *blend);
        else
            compareSingle(table, generator, measureSingleGame(generator, latents, task.seed, execution));
        if (execution.stop.stop_requested())
            return;
        publisher.publish(table.finish());
        if (blend && !publisher.folder().empty())
            context.plotter.plotDistances(generator.game(), *blend, publisher.folder());
    }
}

} // namespace tilewright::research
