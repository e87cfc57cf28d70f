#include "core/io/modelfile.h"

#include "core/error.h"
#include "core/text.h"

namespace tilewright {
namespace {

std::string formatName(ModelFileKind kind)
{
    return kind == ModelFileKind::Model ? "tilewright-model" : "tilewright-checkpoint";
}

/// What of a game's file decides the shape of a network. The other rules may change under a model.
std::string outlineOf(const Game& game)
{
    return fmt::format("tiles {}, metrics {} and {}", game.symbols(), join(game.solverMetricNames(), ","),
                       counted(std::ssize(game.countsToAimFor(game.info().defaultSize)), "count rule"));
}

} // namespace

TensorFile ModelHeader::start(const Game& game, const std::string& settings, std::uint64_t seed,
                              int iterations) const
{
    TensorFile file;
    file.setText("format", formatName(kind));
    file.setText("format_version", std::to_string(version));
    file.setText("method", method);
    file.setText("game", game.family());
    file.setText("tiles", game.symbols());
    file.setText("metrics", join(game.solverMetricNames(), ","));
    file.setText("seed", std::to_string(seed));
    file.setText("iterations", std::to_string(iterations));
    file.setText("settings", settings);
    if (game.ruleSummary())
        file.setText("outline", outlineOf(game));
    return file;
}

Settings ModelHeader::check(const Game& game, const TensorFile& file) const
{
    const auto expect = [&file](const char* key, const std::string& wanted) {
        if (file.text(key) != wanted)
            throw InputError("{}: its {} is \"{}\", but \"{}\" is needed", file.fileName(), key,
                             singleLine(file.text(key)), wanted);
    };
    expect("format", formatName(kind));
    expect("method", method);
    const int found = file.integer("format_version", 1, std::numeric_limits<int>::max());
    if (found > version) {
        throw InputError("{}: it has format version {}, and this Tilewright reads up to {}; use a newer one",
                         file.fileName(), found, version);
    }
    expect("game", game.family());
    if (file.hasText("outline") && file.text("outline") != outlineOf(game))
        throw InputError("{}: it was trained when the game had {}. Now the game has {}, so train a new one",
                         file.fileName(), singleLine(file.text("outline")), outlineOf(game));
    expect("tiles", game.symbols());
    return Settings::parse(file.text("settings"), file.fileName() + " (its settings)");
}

} // namespace tilewright
