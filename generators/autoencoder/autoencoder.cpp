#include "generators/autoencoder/autoencoder.h"

namespace tilewright::autoencoder {

Autoencoder::Autoencoder()
    : Imitator({"autoencoder", "Autoencoder",
                "Squeezes a noisy copy of an example through a small network, and draws tiles from what "
                "comes out."})
{}

neural::NetworkSpec Autoencoder::plan(const Game& game, const Settings& settings) const
{
    settings.allowOnly({"seed", "iterations", "checkpoint_every", "chunk_width", "hidden", "latent", "batch",
                        "learning_rate", "noise_variance"});
    const auto schedule = neural::Schedule::read(settings);
    const Recipe recipe{schedule.seed,
                        settings["chunk_width"].integer(1, 64),
                        settings["hidden"].integer(1, 2048),
                        settings["latent"].integer(1, 256),
                        settings["batch"].integer(1, 1024),
                        settings["learning_rate"].number(1e-7, 1),
                        settings["noise_variance"].number(0, 10)};
    return {schedule, [&game, recipe](const std::vector<Level>& examples, neural::Device device) {
                return std::unique_ptr<neural::ImitatingNetwork>(
                    neural::torchFunction<decltype(tilewrightAutoencoder)>("tilewrightAutoencoder")(
                        game, recipe, examples, device));
            }};
}

} // namespace tilewright::autoencoder
