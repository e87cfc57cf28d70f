#include "generators/gan/model.h"

#include "core/genres/boards/boardmeasures.h"
#include "core/text.h"

namespace tilewright::gan {
namespace {

using namespace boards;

constexpr const char* methodName = "gan";
constexpr int formatVersion = 1;

void storeCorpus(std::span<const Level> corpus, TensorFile& file)
{
    std::vector<Tile> tiles;
    std::vector<std::uint8_t> sizes;
    for (const Level& board : corpus) {
        tiles.insert(tiles.end(), board.cells().begin(), board.cells().end());
        sizes.insert(sizes.end(),
                     {static_cast<std::uint8_t>(board.width()), static_cast<std::uint8_t>(board.height())});
    }
    file.set<Tile>("corpus.tiles", {std::ssize(tiles)}, tiles);
    file.set<std::uint8_t>("corpus.sizes", {std::ssize(corpus), 2}, sizes);
}

std::vector<Level> storedCorpus(const TensorFile& file)
{
    const auto sizes = file.get<std::uint8_t>("corpus.sizes", {TensorFile::anyLength, 2});
    const auto tiles = file.get<Tile>("corpus.tiles", {TensorFile::anyLength});
    if (sizes.empty() || tiles.empty() || std::ranges::max(tiles) > NoCell)
        file.reportDamage("its boards are missing, or hold an unknown tile");
    std::vector<Level> corpus;
    std::span<const Tile> rest = tiles;
    for (size_t i = 0; i < sizes.size(); i += 2) {
        const Size size{sizes[i], sizes[i + 1]};
        if (size.area() > std::ssize(rest) ||
            cellCount(corpus.emplace_back(size, rest.first(size.area()))) == 0)
            file.reportDamage("its boards do not match their sizes");
        rest = rest.subspan(size.area());
    }
    return corpus;
}

BoardNetwork* makeNetwork(const Dataset& dataset, neural::Device device)
{
    const bool guided = dataset.recipe().architecture == Recipe::Architecture::Guided;
    return neural::torchFunction<decltype(tilewrightGuidedGan)>(
        guided ? "tilewrightGuidedGan" : "tilewrightPaperGan")(dataset, device);
}

Condition within(const Condition& condition, const Bounds& bounds)
{
    return {{condition.sketch.level.window(bounds.origin, bounds.size),
             condition.sketch.locks.window(bounds.origin, bounds.size)},
            condition.counts};
}

/// The drawing for a sketch whose top left corner is at `corner` of the present one.
Drawing reframed(Drawing drawing, Cell corner, Size size)
{
    drawing.scores = drawing.scores.window(corner, size);
    drawing.origin = drawing.origin + corner;
    return drawing;
}

} // namespace

Model::Model(const Game& game, const Settings& settings, std::vector<Level> corpus, neural::Device device)
    : m_dataset(std::move(corpus), Recipe::read(settings))
    , m_network(makeNetwork(m_dataset, device))
    , m_run({game, methodName, formatVersion, settings, m_dataset.recipe().schedule, *m_network, device,
             [this](TensorFile& file) { storeCorpus(m_dataset.corpus(), file); },
             [this](Random& random) {
                 return draw(Condition::of(random.pick(m_dataset.training())), 1, random).front().board();
             },
             fmt::format("{}, of which {} are held out", counted(std::ssize(m_dataset.corpus()), "board"),
                         m_dataset.heldOut().size() / 4)})
{}

std::unique_ptr<Model> Model::read(const Game& game, const TensorFile& file, ModelFileKind kind,
                                   neural::Device device,
                                   const std::function<Settings(const Settings&)>& changes)
{
    const Settings stored = ModelHeader{kind, methodName, formatVersion}.check(game, file);
    auto model =
        std::make_unique<Model>(game, changes ? changes(stored) : stored, storedCorpus(file), device);
    model->m_run.restore(file, kind);
    return model;
}

std::vector<Drawing> Model::draw(const Condition& condition, int count, Random& random) const
{
    const Bounds bounds = boundsOf(condition.sketch.level);
    if (const auto problem = m_dataset.recipe().sizeProblem(bounds.size))
        throw InputError("{}", *problem);
    std::vector<Drawing> drawings = m_network->draw(within(condition, bounds), count, random);
    for (Drawing& drawing : drawings)
        drawing = reframed(std::move(drawing), Cell() - bounds.origin, condition.sketch.size());
    return drawings;
}

std::vector<float> Model::judge(const Condition& condition, std::span<const Drawing> drawings) const
{
    const Bounds bounds = boundsOf(condition.sketch.level);
    std::vector<Drawing> inside(drawings.size());
    std::ranges::transform(drawings, inside.begin(), [&](const Drawing& drawing) {
        return reframed(drawing, bounds.origin, bounds.size);
    });
    return m_network->judge(within(condition, bounds), inside);
}

} // namespace tilewright::gan
