#pragma once

#include "core/method.h"

namespace tilewright::python {

/// Makes one level for each sample, or none at all once the work has been cancelled.
using LevelFunction = std::function<std::vector<Level>(const Request&, std::span<SampleRequest>)>;

/// A method whose levels come from a function, which is given up to `batch` samples at a time.
std::unique_ptr<Method> methodOf(LevelFunction function, const std::string& name, int batch);

} // namespace tilewright::python
