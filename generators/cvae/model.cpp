#include "generators/cvae/model.h"

#include "core/text.h"

namespace tilewright::cvae {
namespace {

constexpr const char* methodName = "cvae";
constexpr int formatVersion = 1;

void storeSegments(const RoomGame& game, std::span<const Segment> segments, TensorFile& file)
{
    std::vector<Tile> tiles;
    std::vector<std::uint8_t> labels;
    for (const Segment& segment : segments) {
        tiles.insert(tiles.end(), segment.level.cells().begin(), segment.level.cells().end());
        labels.insert(labels.end(), {segment.doors, static_cast<std::uint8_t>(segment.part)});
    }
    file.set<Tile>("segments.tiles", {std::ssize(segments), game.roomSize().height, game.roomSize().width},
                   tiles);
    file.set<std::uint8_t>("segments.labels", {std::ssize(segments), 2}, labels);
}

std::vector<Segment> storedSegments(const RoomGame& game, const TensorFile& file)
{
    const Size room = game.roomSize();
    const auto labels = file.get<std::uint8_t>("segments.labels", {TensorFile::anyLength, 2});
    std::vector<Segment> segments(labels.size() / 2);
    const auto tiles = file.get<Tile>("segments.tiles", {std::ssize(segments), room.height, room.width});
    if (tiles.empty() || std::ranges::max(tiles) >= game.tileCount())
        file.reportDamage("its segments are missing, or hold an unknown tile");
    for (size_t i = 0; i < segments.size(); ++i) {
        segments[i] = {Level(room, std::span(tiles).subspan(i * room.area(), room.area())), labels[2 * i],
                       labels[2 * i + 1]};
        if (segments[i].doors >= doorCombinations || segments[i].part >= game.partCount())
            file.reportDamage("a segment has an unknown label");
    }
    return segments;
}

} // namespace

Model::Model(const RoomGame& game, const Settings& settings, std::vector<Segment> segments,
             neural::Device device)
    : m_dataset(game, std::move(segments), Recipe::read(settings))
    , m_network(neural::torchFunction<decltype(tilewrightCvae)>("tilewrightCvae")(m_dataset, device))
    , m_run({game, methodName, formatVersion, settings, m_dataset.recipe().schedule, *m_network, device,
             [this](TensorFile& file) { storeSegments(m_dataset.game(), m_dataset.segments(), file); },
             [this](Random& random) { return drawRoom(random); },
             counted(std::ssize(m_dataset.segments()), "segment")})
{}

std::unique_ptr<Model> Model::read(const RoomGame& game, const TensorFile& file, ModelFileKind kind,
                                   neural::Device device,
                                   const std::function<Settings(const Settings&)>& changes)
{
    const Settings stored = ModelHeader{kind, methodName, formatVersion}.check(game, file);
    auto model =
        std::make_unique<Model>(game, changes ? changes(stored) : stored, storedSegments(game, file), device);
    model->m_run.restore(file, kind);
    return model;
}

std::vector<Level> Model::decode(std::span<const RoomCode> codes) const
{
    std::vector<float> latents;
    std::vector<float> labels;
    for (const RoomCode& code : codes) {
        latents.insert(latents.end(), code.latent.begin(), code.latent.begin() + latentSize());
        appendLabel(labels, code.doors, ownBlend(code.blend));
    }
    return codes.empty() ? std::vector<Level>() : m_network->decode(latents, labels);
}

RoomCode::Latent Model::encode(const Level& room, Doors doors, const RoomCode::Blend& blend) const
{
    Batch batch{{room}};
    appendLabel(batch.labels, doors, ownBlend(blend));
    RoomCode::Latent latent{};
    std::ranges::copy(m_network->encode(batch), latent.begin());
    return latent;
}

std::span<const float> Model::ownBlend(const RoomCode::Blend& blend) const
{
    return game().partCount() > 1 ? blend : std::span<const float>();
}

Level Model::drawRoom(Random& random) const
{
    const Segment& like = random.pick(segments());
    RoomCode code{RoomCode::randomLatent(random), like.doors, RoomCode::Blend(game().partCount())};
    code.blend[like.part] = 1;
    return decode({&code, 1}).front();
}

} // namespace tilewright::cvae
