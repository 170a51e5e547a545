#pragma once

namespace matdl::sources {

inline constexpr const char* moreGarbowHillstrom = "Moré, Garbow and Hillstrom (1981)";
inline constexpr const char* cutest = "CUTEst (Gould, Orban and Toint)";
inline constexpr const char* andrei = "Andrei (2008)";
inline constexpr const char* dixonMaany = "Dixon and Maany (1988)";
inline constexpr const char* jamilYang = "Jamil and Yang (2013), which gives no start";

} // namespace matdl::sources
