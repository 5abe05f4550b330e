// swift-tools-version: 6.0
import PackageDescription

let package = Package(
    name: "Example",
    targets: [
        .target(name: "Pipes"),
        .target(name: "Maths"),
        .executableTarget(name: "App", dependencies: ["Pipes", "Maths"]),
    ]
)
