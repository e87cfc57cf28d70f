#pragma once

#include <string>

namespace tilewright {

/// Refuses YAML that is nested too deep, whose aliases stand for too much or for themselves, or that holds a
/// second document, before anything is built from it. Throws InputError, and YAML::Exception for bad syntax.
void checkYamlShape(const std::string& text, const std::string& fileName);

} // namespace tilewright
