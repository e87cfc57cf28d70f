#include "research/experiments/jobevaluator.h"

#include "core/formats/jsonlinesformat.h"
#include "core/io/files.h"
#include "research/evaluation/boardtables.h"
#include "research/evaluation/roommeasures.h"

namespace tilewright::experiments {
namespace {

GeneratorSource sourceFor(const JobFolder& folder, const Game& game, const Method& method,
                          const std::string& device)
{
    const JobSpec& spec = folder.spec();
    if (spec.train || !spec.model.empty() || !method.info().usesExamples)
        return {spec.train ? folder.modelFolder() : std::filesystem::path(spec.model), device};
    return {{}, device, readExamples(game, spec.examples), spec.config, spec.set};
}

void append(Figures& all, std::string_view prefix, Figures more)
{
    for (Figure& figure : more) {
        figure.name = fmt::format("{}_{}", prefix, figure.name);
        all.push_back(std::move(figure));
    }
}

Figures singleGameFigures(const SingleGameFigures& measured)
{
    return {Figure::share("exact_in", measured.in.exact),
            Figure::share("admissible_in", measured.in.admissible),
            Figure::share("admissible_out",
                          measured.out.rooms > 0 ? std::optional(measured.out.admissible) : std::nullopt),
            Figure::share("classifier_accuracy", measured.classifierAccuracy),
            Figure::number("density", measured.density.mean, 3),
            Figure::number("symmetry", measured.symmetry.mean, 3),
            Figure::share("novel", measured.all.novel),
            Figure::share("distinct", measured.all.distinct)};
}

/// For each game of the blend, how the rooms with its label alone come out.
Figures blendFigures(const RoomGame& game, const BlendFigures& measured)
{
    Figures figures{Figure::share("classifier_accuracy", measured.classifierAccuracy)};
    for (int part = 0; part < game.partCount(); ++part) {
        for (const BlendFigures::Row& row : measured.rows) {
            if (row.label[part] > 0 &&
                std::ranges::count_if(row.label, [](float bit) { return bit > 0; }) == 1)
                append(figures, game.style(part).name,
                       {Figure::share("recognised", row.recognised[part]),
                        Figure::number("e_distance", row.distances[part], 4)});
        }
    }
    return figures;
}

} // namespace

bool hasPaperMeasures(const Method& method)
{
    return JobEvaluator::paperMeasuresOf(method) != nullptr;
}

JobEvaluator::PaperMeasures JobEvaluator::paperMeasuresOf(const Method& method)
{
    switch (method.info().learnsFrom) {
    case LearnsFrom::Rooms:
        return &JobEvaluator::roomFigures;
    case LearnsFrom::Boards:
        return &JobEvaluator::boardFigures;
    case LearnsFrom::Evolution:
        return &JobEvaluator::scriptFigures;
    default:
        return nullptr;
    }
}

JobEvaluator::JobEvaluator(const JobFolder& folder, const Registry& registry, const std::string& device,
                           const ExecutionContext& execution, std::function<void(double)> progress)
    : m_folder(folder)
    , m_spec(folder.spec())
    , m_game(m_spec.gameIn(registry))
    , m_method(registry.method(m_spec.method))
    , m_execution(execution)
    , m_progress(std::move(progress))
    , m_source(sourceFor(folder, m_game, m_method, device))
    , m_generator(m_method.load(m_game, m_source))
{
    if (std::ranges::any_of(m_spec.steps, &Step::keepsLevels))
        m_training = trainingLevelsOf(*m_generator, m_method, m_source);
}

StepResult JobEvaluator::take(const Step& step) const
{
    if (const PaperMeasures measures = paperMeasuresOf(m_method);
        step.measure == "paper" && measures != nullptr)
        return {.figures = (this->*measures)()};
    const Protocol protocol(*m_generator, requestFor(step), m_execution, m_progress);
    if (step.keepsLevels())
        return quality(protocol, step);
    return {.figures = step.measure == "control" ? control(protocol, step) : locks(protocol)};
}

Request JobEvaluator::requestFor(const Step& step) const
{
    const Parameters parameters = m_method.parseParameters(m_spec.params, m_game);
    const Size usual = m_generator->sizeFor(parameters).value_or(m_generator->usualSize());
    Request request{.sketch = Sketch(parseSize(step.size).value_or(usual)),
                    .seed = m_spec.seed,
                    .parameters = parameters};
    for (const std::string& target : m_spec.targets)
        request.targets.push_back(parseTarget(m_game, target));
    return request;
}

StepResult JobEvaluator::quality(const Protocol& protocol, const Step& step) const
{
    AtomicFile file(m_folder.levelsPath(step));
    const Targets targets = requestFor(step).targets;
    const QualityResult result = protocol.quality(
        m_spec.samples, step.isRaw(), m_training ? &*m_training : nullptr, [&](const Suggestion& made) {
            const LevelEntry entry{.level = made.level,
                                   .analysis = made.analysis,
                                   .missedTargets = missedTargets(m_game, targets, made.analysis)};
            file.write(jsonLinesFormat().write(m_game, entry, 0));
        });
    if (!m_execution.stop.stop_requested())
        file.commit();
    Figures figures = figuresOf(m_game, result);
    // These are zero where there is nothing to measure, which must not enter a mean over seeds.
    for (Figure& figure : figures) {
        const bool needsPairs = figure.name == "tile_diversity" || figure.name == "duplicates" ||
                                figure.name == "unique_signatures";
        if (needsPairs && result.statistics.playable() < 2)
            figure.value.reset();
    }
    return {.figures = std::move(figures), .shortfall = result.shortfall};
}

Figures JobEvaluator::control(const Protocol& protocol, const Step& step) const
{
    Figures figures;
    for (const ControlTest& test : Protocol::controlTestsFor(m_game, requestFor(step).size(), m_spec.samples))
        append(figures, m_game.info().metrics[test.metric].name,
               figuresOf(protocol.control(test, step.isRaw())));
    return figures;
}

Figures JobEvaluator::locks(const Protocol& protocol) const
{
    Figures figures;
    for (const LockPattern pattern : {LockPattern::Scattered, LockPattern::Half})
        append(figures, toString(pattern),
               figuresOf(protocol.locks(pattern, Protocol::lockRequestsFor(m_spec.samples))));
    return figures;
}

Figures JobEvaluator::roomFigures() const
{
    const auto& generator = dynamic_cast<const RoomGenerator&>(*m_generator);
    const int latents = std::min(m_spec.samples, mostLatentsFor(generator.game()));
    if (generator.game().partCount() == 1)
        return singleGameFigures(measureSingleGame(generator, latents, m_spec.seed, m_execution));
    return blendFigures(generator.game(), measureBlend(generator, latents, m_spec.seed, m_execution));
}

Figures JobEvaluator::boardFigures() const
{
    const auto& generator = dynamic_cast<const boards::BoardGenerator&>(*m_generator);
    const std::span<const Level> heldOut = generator.heldOutBoards();
    if (heldOut.empty())
        throw InputError("no board was held out of training, so there is none to test on; raise held_out");
    const int each = std::max(1, m_spec.samples / static_cast<int>(heldOut.size()));
    const boards::BoardFigures raw =
        boards::measureNetwork(generator, heldOut, each, m_spec.seed, m_execution, m_progress).raw;
    Figures figures;
    for (const boards::Table& table : boards::testTables()) {
        for (const boards::Column& column : table.columns)
            figures.push_back(Figure::number(column.key, column.value(raw), column.decimals));
    }
    return figures;
}

Figures JobEvaluator::scriptFigures() const
{
    const ScriptMethod& method = *ScriptMethod::from(m_method);
    const auto script =
        method.read(method.modelPath(m_game, m_source), method.parseParameters(m_spec.params));
    const Settings settings =
        method.trainingSettings(m_game, {.config = m_spec.config, .overrides = m_spec.set});
    const auto [names, scores] =
        method.judge(m_game, *script, settings, m_spec.samples, m_spec.seed, m_execution);
    Figures figures{Figure::share("playable", scores.playable),
                    Figure::number("tile_diversity", scores.diversity, 3)};
    for (size_t i = 0; i < names.size(); ++i)
        figures.push_back(Figure::number("fitness_" + names[i], scores.objectives[i], 3));
    return figures;
}

} // namespace tilewright::experiments
