#include "api/registration.h"

#include "core/io/files.h"
#include "games/dave/dave.h"
#include "games/defined/definedgame.h"
#include "games/garden/garden.h"
#include "games/gvgaizelda/gvgaizelda.h"
#include "games/mario/mario.h"
#include "games/maze/maze.h"
#include "games/puzzlescript/gamefile.h"
#include "games/rooms/rooms.h"
#include "games/sokoban/sokoban.h"
#include "games/zelda/zelda.h"
#include "generators/autoencoder/autoencoder.h"
#include "generators/backward/backward.h"
#include "generators/cvae/cvae.h"
#include "generators/elites/elites.h"
#include "generators/gan/gan.h"
#include "generators/gflownet/gflownet.h"
#include "generators/marahel/marahel.h"
#include "generators/markov/markov.h"
#include "generators/mcmcts/mcmcts.h"
#include "generators/mix/mix.h"
#include "generators/random/randomfill.h"
#include "generators/sturgeon/sturgeon.h"
#include "generators/toadgan/toadgan.h"
#include "generators/trp/trp.h"
#include "generators/wfc/wfc.h"

namespace tilewright {
namespace {

std::unique_ptr<Game> loadGame(std::string_view name)
{
    if (puzzlescript::isScriptFile(name))
        return puzzlescript::gameFromFile(name);
    std::error_code missing;
    // A name with '+' that is no file is a blend of games of rooms.
    if (isYamlFile(name) &&
        (name.find('+') == std::string_view::npos || std::filesystem::exists(name, missing))) {
        const Settings root = Settings::read(name);
        if (!root.has("tilewright_rooms") && !root.has("room"))
            return defined::gameFrom(root, name);
    }
    return rooms::loadRooms(name);
}

} // namespace

const Registry& builtInRegistry()
{
    static const Registry registry = [] {
        Registry all;
        all.add(std::make_unique<sokoban::Sokoban>());
        all.add(std::make_unique<zelda::Zelda>());
        all.add(std::make_unique<dave::Dave>());
        all.add(std::make_unique<gvgaizelda::GvgaiZelda>());
        all.add(std::make_unique<mario::Mario>());
        all.add(std::make_unique<mario::Mario>(mario::Rules::Paper));
        all.add(std::make_unique<garden::Garden>());
        all.add(std::make_unique<maze::Maze>());
        // Without the data folder, the games that need no files still work.
        for (const char* name : {"floe", "vault", "belfry"}) {
            if (auto game = defined::shippedGame(name))
                all.add(std::move(game));
        }
        for (const char* name : {"prowl", "tugboat", "quarry"}) {
            if (auto game = puzzlescript::shippedGame(name))
                all.add(std::move(game));
        }
        for (const char* name :
             {"crypt", "cavern", "crypt+cavern", "zelda-rooms", "metroid", "megaman", "loderunner",
              "zelda-rooms+loderunner", "metroid+megaman", "zelda-rooms+metroid", "zelda-rooms+megaman",
              "zelda-rooms+metroid+megaman"}) {
            if (auto game = rooms::loadRooms(name))
                all.add(std::move(game));
        }
        all.setGameLoader(loadGame);
        all.add(std::make_unique<gflownet::GFlowNet>());
        all.add(std::make_unique<trp::Trp>());
        all.add(std::make_unique<cvae::Cvae>());
        all.add(std::make_unique<gan::Gan>());
        all.add(std::make_unique<marahel::Marahel>());
        all.add(std::make_unique<markov::Markov>());
        all.add(std::make_unique<mcmcts::Mcmcts>());
        all.add(std::make_unique<wfc::Wfc>());
        all.add(std::make_unique<sturgeon::Sturgeon>());
        all.add(std::make_unique<autoencoder::Autoencoder>());
        all.add(std::make_unique<toadgan::ToadGan>());
        all.add(std::make_unique<randomfill::RandomFill>());
        all.add(std::make_unique<backward::BackwardSearch>());
        all.add(std::make_unique<elites::MapElites>());
        all.add(std::make_unique<mix::Mix>(
            std::vector{&all.method("backward"), &all.method("elites")},
            std::vector{&all.method("gflownet"), &all.method("marahel"), &all.method("random")}));
        all.preferMethod("mix");
        return all;
    }();
    return registry;
}

} // namespace tilewright
