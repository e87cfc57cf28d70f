#pragma once

#include "core/genres/boards/boardgenerator.h"
#include "generators/gan/dataset.h"

namespace tilewright::gan {

/// A generator and its critic. The conditions' sketches must be cropped.
class BoardNetwork : public neural::Network
{
public:
    virtual std::vector<boards::Drawing> draw(const boards::Condition& condition, int count,
                                              Random& random) const = 0;
    virtual std::vector<float> judge(const boards::Condition& condition,
                                     std::span<const boards::Drawing> drawings) const = 0;
};

// In the LibTorch module. The caller owns the result, which must not outlive the dataset.
extern "C" [[gnu::visibility("default")]] BoardNetwork* tilewrightGuidedGan(const Dataset& dataset,
                                                                            neural::Device device);
extern "C" [[gnu::visibility("default")]] BoardNetwork* tilewrightPaperGan(const Dataset& dataset,
                                                                           neural::Device device);

} // namespace tilewright::gan
