# Builds libpolarlane in the folder c/ of an unpacked archive. Another project takes it with add_subdirectory, and
# links to the target polarlane.
cmake_minimum_required(VERSION 3.16)
project(polarlane C)

get_filename_component(archive "${CMAKE_CURRENT_SOURCE_DIR}/.." ABSOLUTE)
set(POLARLANE_HOME "${archive}" CACHE PATH "The unpacked archive, whose jars the library runs")
set(jdk "${POLARLANE_HOME}/runtime")
if(WIN32 OR NOT EXISTS "${POLARLANE_HOME}/polarlane.jar")
  message(FATAL_ERROR "libpolarlane is built on Linux or macOS, from an unpacked archive such as mvn package writes")
elseif(NOT EXISTS "${jdk}")
  execute_process(COMMAND "${POLARLANE_HOME}/bin/polarlane" --print-jdk
    OUTPUT_VARIABLE jdk OUTPUT_STRIP_TRAILING_WHITESPACE)
endif()
if(NOT EXISTS "${jdk}/include/jni.h")
  message(FATAL_ERROR "No Java 25 with include/jni.h was found; use the archive with a runtime, or set JAVA_HOME")
endif()
find_package(Threads REQUIRED)

add_library(polarlane SHARED polarlane.c polarlane_java.c)
set_target_properties(polarlane PROPERTIES C_STANDARD 11 C_VISIBILITY_PRESET hidden)
target_include_directories(polarlane PUBLIC "${CMAKE_CURRENT_SOURCE_DIR}")
string(TOLOWER "${CMAKE_SYSTEM_NAME}" system)
target_include_directories(polarlane SYSTEM PRIVATE "${jdk}/include" "${jdk}/include/${system}")
target_compile_definitions(polarlane PRIVATE "POLARLANE_HOME=\"${POLARLANE_HOME}\"" "POLARLANE_JDK=\"${jdk}\"")
target_link_libraries(polarlane PRIVATE Threads::Threads ${CMAKE_DL_LIBS})
if(NOT APPLE)
  # Java cannot be unloaded, and calls back into this library.
  target_link_options(polarlane PRIVATE LINKER:-z,nodelete)
endif()
install(TARGETS polarlane)
install(FILES polarlane.h TYPE INCLUDE)
