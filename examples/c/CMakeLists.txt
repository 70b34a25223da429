# In an unpacked archive: cmake -S examples/c -B build && cmake --build build
cmake_minimum_required(VERSION 3.16)
project(polarlane_examples C)
if(NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release)
endif()

add_subdirectory(../../c polarlane)

add_executable(decode_file decode_file.c)
target_link_libraries(decode_file polarlane)

# A plug-in needs only the header.
add_library(plain_sc MODULE plain_sc.c)
target_include_directories(plain_sc PRIVATE ../../c)
