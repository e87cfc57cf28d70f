#include "generators/gan/gan.h"

#include "core/genres/boards/boardgenre.h"
#include "generators/gan/boardmaker.h"
#include "generators/gan/decoding.h"
#include "generators/gan/model.h"

namespace tilewright::gan {
namespace {

using namespace boards;

void requireBoards(const Gan& method, const Game& game)
{
    if (!method.suits(game))
        throw InputError("gan makes tap-to-clear boards, such as garden's, and {} has none", game.name());
}

class GanGenerator : public BoardGenerator
{
public:
    GanGenerator(const Game& game, std::unique_ptr<Model> model) : m_game(game), m_model(std::move(model)) {}

    const Game& game() const override { return m_game; }
    std::string title() const override { return m_model->dataset().recipe().title(); }
    std::span<const Level> trainingBoards() const override { return m_model->dataset().training(); }
    std::span<const Level> heldOutBoards() const override { return m_model->dataset().heldOut(); }

    std::unique_ptr<Proposer> prepare(const Request& request,
                                      const ExecutionContext& /*execution*/) const override
    {
        return std::make_unique<BoardMaker>(*this, request);
    }

    Sketch framedSketch(const Request& request) const override { return withShapeLocked(request); }

    /// It has no record from training, so it looks at a few boards.
    std::optional<MetricRanges> reachNear(Size size) const override
    {
        constexpr int looks = 32;
        if (m_game.sizeProblem(size) || m_model->dataset().recipe().sizeProblem(size))
            return std::nullopt;
        const Request request{.sketch = Sketch(size)};
        std::vector<SampleRequest> samples;
        samples.reserve(looks);
        for (std::uint64_t seed = 0; seed < looks; ++seed)
            samples.push_back({request.sketch, Random(seed)});
        return metricRangesOf(m_game, BoardMaker(*this, request).propose(samples));
    }

    std::vector<Drawing> draw(const Condition& condition, int count, Random& random) const override
    {
        return m_model->draw(condition, count, random);
    }

    std::vector<float> judge(const Condition& condition, std::span<const Drawing> drawings) const override
    {
        return m_model->judge(condition, drawings);
    }

    Level decode(const Condition& condition, const Drawing& drawing) const override
    {
        return decodeToCounts(condition, drawing, {}).value_or(drawing.board());
    }

private:
    const Game& m_game;
    std::unique_ptr<Model> m_model;
};

} // namespace

Gan::Gan()
    : Method({.name = "gan",
              .title = "GAN",
              .summary = "A conditional Wasserstein GAN fills a board's shape with the pieces asked for.",
              .parameters = boardParameters(),
              .learnsFrom = LearnsFrom::Boards})
{}

bool Gan::suits(const Game& game) const
{
    return &game.genre() == &boardGenre();
}

std::unique_ptr<Generator> Gan::load(const Game& game, const GeneratorSource& source) const
{
    requireBoards(*this, game);
    return std::make_unique<GanGenerator>(game, Model::read(game, TensorFile::read(modelPath(game, source)),
                                                            ModelFileKind::Model,
                                                            {neural::meansCuda(source.device, false)}));
}

bool Gan::visitTrainingLevels(const Game& game, const GeneratorSource& source,
                              const std::function<void(const Level&)>& visit) const
{
    const auto generator = load(game, source);
    std::ranges::for_each(static_cast<const BoardGenerator&>(*generator).trainingBoards(), visit);
    return true;
}

TrainingEnd Gan::train(const Game& game, const TrainingTask& task, const ExecutionContext& execution) const
{
    requireBoards(*this, game);
    const auto make = [&](neural::Device device) {
        if (task.resume)
            return neural::resumedModel<Model>(*this, game, task, device);
        const Settings settings = neural::withOneLength(trainingSettings(game, task), task);
        const Recipe recipe = Recipe::read(settings);
        task.requireFreeFolder();
        return std::make_unique<Model>(game, settings, readBoards(game, task.corpora, recipe), device);
    };
    return neural::trainModel(make, task, execution);
}

} // namespace tilewright::gan
