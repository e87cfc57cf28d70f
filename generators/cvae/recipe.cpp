#include "generators/cvae/recipe.h"

#include "core/genres/rooms/roomgenerator.h"

namespace tilewright::cvae {

Recipe Recipe::read(const Settings& settings)
{
    constexpr size_t mostLayers = 6;
    settings.allowOnly({"seed", "iterations", "epochs", "checkpoint_every", "latent", "hidden", "output",
                        "batch", "learning_rate", "decay", "decay_every", "kl_weight", "kl_warm_up",
                        "balance", "mirror", "redoor", "corpus", "corrections"});
    Recipe recipe{.schedule = neural::Schedule::read(settings),
                  .epochs = settings["epochs"].integer(0, 100'000),
                  .latent = settings["latent"].integer(1, RoomCode::latentSize),
                  .output = static_cast<Output>(settings["output"].choice({"softmax", "sigmoid"})),
                  .batch = settings["batch"].integer(1, 1024),
                  .learningRate = settings["learning_rate"].number(1e-7, 1),
                  .decay = settings["decay"].number(1e-4, 1),
                  .decayEvery = settings["decay_every"].number(0.01, 1),
                  .klWeight = settings["kl_weight"].number(0, 1000),
                  .klWarmUp = settings["kl_warm_up"].number(0, 1),
                  .balance = settings["balance"].number(0, 1),
                  .mirror = settings["mirror"].number(0, 1),
                  .redoor = settings["redoor"].number(0, 1)};
    for (const Settings& width : settings["hidden"].items())
        recipe.hidden.push_back(width.integer(1, 4096));
    if (recipe.hidden.empty() || recipe.hidden.size() > mostLayers)
        settings["hidden"].fail(fmt::format("expected 1 to {} widths", mostLayers));
    return recipe;
}

Recipe Recipe::forSegments(size_t count) const
{
    Recipe recipe = *this;
    if (epochs > 0)
        recipe.schedule.iterations =
            static_cast<int>(std::min<size_t>(epochs * ((count + batch - 1) / batch), 1'000'000'000));
    return recipe;
}

double Recipe::rateAt(int iteration) const
{
    return learningRate * std::pow(decay, std::floor(iteration / (decayEvery * schedule.iterations)));
}

double Recipe::klWeightAt(int iteration) const
{
    return klWarmUp == 0 ? klWeight : klWeight * std::min(1.0, iteration / (klWarmUp * schedule.iterations));
}

} // namespace tilewright::cvae
