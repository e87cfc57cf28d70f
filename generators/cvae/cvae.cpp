#include "generators/cvae/cvae.h"

#include "core/text.h"
#include "core/threadpool.h"
#include "generators/cvae/mapmaker.h"
#include "generators/cvae/model.h"

namespace tilewright::cvae {
namespace {

const RoomGame& roomGame(const Game& game)
{
    if (const auto* rooms = RoomGame::from(game))
        return *rooms;
    throw InputError("cvae makes maps of rooms, and {} is not a game of rooms", game.name());
}

/// Decodes with one model of the whole game, or with one for each game of a blend.
class CvaeGenerator : public RoomGenerator
{
public:
    CvaeGenerator(const RoomGame& game, std::vector<std::unique_ptr<Model>> models)
        : m_game(game)
        , m_models(std::move(models))
    {
        for (int part = 0; part < std::ssize(m_models); ++part) {
            for (const Segment& segment : m_models[part]->segments())
                m_segments.push_back(
                    takesTurns() ? Segment{game.adopt(part, segment.level), segment.doors, part} : segment);
        }
    }

    const RoomGame& game() const override { return m_game; }
    std::span<const Segment> segments() const override { return m_segments; }
    int latentSize() const override { return m_models.front()->latentSize(); }
    std::optional<Size> sizeFor(const Parameters& parameters) const override
    {
        return sizeAskedFor(m_game, parameters);
    }

    std::unique_ptr<Proposer> prepare(const Request& request,
                                      const ExecutionContext& /*execution*/) const override
    {
        return std::make_unique<MapMaker>(*this, request, takesTurns());
    }

    /// It has no record from training, so it looks at a few levels.
    std::optional<MetricRanges> reachNear(Size size) const override
    {
        constexpr int largestLook = 36;
        const auto slots = m_game.slotsIn(size);
        if (!slots || slots->area() > largestLook)
            return std::nullopt;
        const Request request{.sketch = Sketch(size)};
        std::vector<SampleRequest> samples;
        samples.reserve(8);
        for (std::uint64_t seed = 0; seed < 8; ++seed)
            samples.push_back({request.sketch, Random(seed)});
        auto ranges = metricRangesOf(m_game, MapMaker(*this, request, takesTurns()).propose(samples));
        if (ranges)
            ranges->metrics[*m_game.findMetric("rooms")] = {1, static_cast<double>(slots->area())};
        return ranges;
    }

    std::vector<Level> decode(std::span<const RoomCode> codes) const override
    {
        if (!takesTurns())
            return m_models.front()->decode(codes);
        std::vector<Level> rooms(codes.size());
        std::ranges::transform(codes, rooms.begin(), [this](const RoomCode& code) {
            const int part = heaviest(code.blend);
            return m_game.adopt(part, m_models[part]->decode({&code, 1}).front());
        });
        return rooms;
    }

    RoomCode::Latent encode(const Level& room, Doors doors, const RoomCode::Blend& blend) const override
    {
        if (!takesTurns())
            return m_models.front()->encode(room, doors, blend);
        const int part = heaviest(blend);
        return m_models[part]->encode(m_game.disown(part, room), doors, blend);
    }

private:
    bool takesTurns() const { return m_models.size() > 1; }
    static int heaviest(const RoomCode::Blend& blend)
    {
        return static_cast<int>(std::ranges::max_element(blend) - blend.begin());
    }

    const RoomGame& m_game;
    std::vector<std::unique_ptr<Model>> m_models;
    std::vector<Segment> m_segments;
};

/// One model for each game of a blend: of those given, or else the shipped one.
std::vector<std::unique_ptr<Model>> singleModels(const Method& method, const RoomGame& game,
                                                 std::vector<TensorFile> files, neural::Device device)
{
    std::vector<std::unique_ptr<Model>> models;
    for (int part = 0; part < game.partCount(); ++part) {
        const RoomGame& single = game.part(part);
        const auto given =
            std::ranges::find(files, single.name(), [](const TensorFile& file) { return file.text("game"); });
        models.push_back(Model::read(
            single, given != files.end() ? *given : TensorFile::read(method.modelPath(single, {})),
            ModelFileKind::Model, device));
        if (given != files.end())
            files.erase(given);
    }
    if (!files.empty()) {
        throw InputError(
            "{}: it is a model of {}; {} takes one model of its own, or one for each of its games",
            files.front().fileName(), singleLine(files.front().text("game")), game.name());
    }
    return models;
}

} // namespace

Cvae::Cvae()
    : Method({.name = "cvae",
              .title = "CVAE",
              .summary =
                  "A conditional VAE makes rooms with the doors asked for, and they are laid out as a map.",
              .parameters = mapParameters(nullptr),
              .learnsFrom = LearnsFrom::Rooms})
{}

bool Cvae::suits(const Game& game) const
{
    return RoomGame::from(game) != nullptr;
}

std::vector<ParameterInfo> Cvae::parametersFor(const Game& game) const
{
    return mapParameters(&roomGame(game));
}

std::unique_ptr<Generator> Cvae::load(const Game& game, const GeneratorSource& source) const
{
    const RoomGame& rooms = roomGame(game);
    std::vector<TensorFile> files;
    std::error_code missing;
    if (!source.model.empty() || rooms.partCount() == 1 ||
        std::filesystem::exists(shippedModel(game), missing))
        files.push_back(TensorFile::read(modelPath(game, source)));
    for (const std::filesystem::path& path : source.moreModels)
        files.push_back(TensorFile::read(modelPath(game, {path})));

    const neural::Device device{neural::meansCuda(source.device, false)};
    std::vector<std::unique_ptr<Model>> models;
    if (files.size() == 1 &&
        (rooms.partCount() == 1 || files.front().text("game").find('+') != std::string::npos))
        models.push_back(Model::read(rooms, files.front(), ModelFileKind::Model, device));
    else
        models = singleModels(*this, rooms, std::move(files), device);
    return std::make_unique<CvaeGenerator>(rooms, std::move(models));
}

bool Cvae::visitTrainingLevels(const Game& game, const GeneratorSource& source,
                               const std::function<void(const Level&)>& visit) const
{
    const auto generator = load(game, source);
    for (const Segment& segment : static_cast<const RoomGenerator&>(*generator).segments())
        visit(segment.level);
    return true;
}

TrainingEnd Cvae::train(const Game& game, const TrainingTask& task, const ExecutionContext& execution) const
{
    const RoomGame& rooms = roomGame(game);
    const auto make = [&](neural::Device device) {
        if (task.resume)
            return neural::resumedModel<Model>(*this, rooms, task, device);
        const Settings settings = neural::withOneLength(trainingSettings(game, task), task);
        task.requireFreeFolder();
        CorpusOptions corpus = CorpusOptions::read(settings);
        corpus.folders = task.corpora;
        return std::make_unique<Model>(rooms, settings, readCorpus(rooms, corpus), device);
    };
    return neural::trainModel(make, task, execution);
}

} // namespace tilewright::cvae
