#pragma once

#include "core/genres/rooms/corpus.h"
#include "generators/neural/networkrun.h"

namespace tilewright::cvae {

struct Recipe
{
    enum class Output { Softmax, Sigmoid };

    neural::Schedule schedule;
    /// If not zero, it decides the iterations.
    int epochs = 0;
    int latent = 0;
    /// The encoder's layers. The decoder has them in reverse.
    std::vector<int> hidden;
    Output output = Output::Softmax;
    int batch = 0;
    double learningRate = 0;
    /// The rate is multiplied by `decay` after each share `decayEvery` of the training.
    double decay = 1;
    double decayEvery = 1;
    double klWeight = 1;
    double klWarmUp = 0;

    /// From 0, where every segment is equally likely in a batch, to 1, where every label is.
    double balance = 0;
    /// The chances that a room in a batch is mirrored, and that one with doors is given others.
    double mirror = 0;
    double redoor = 0;

    /// Throws an InputError that names the setting at fault.
    static Recipe read(const Settings& settings);

    /// This recipe with its iterations worked out for so many segments.
    Recipe forSegments(size_t count) const;

    double rateAt(int iteration) const;
    double klWeightAt(int iteration) const;
};

} // namespace tilewright::cvae
