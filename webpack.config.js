const { availableParallelism } = require("node:os");
const path = require("node:path");
const { EsbuildPlugin } = require("esbuild-loader");
const HtmlWebpackPlugin = require("html-webpack-plugin");
const TerserPlugin = require("terser-webpack-plugin");
const { DefinePlugin } = require("webpack");

/** Excel for Mac runs add-ins in the system's Safari, which may be years old. */
const TARGET = ["es2020", "safari14.1"];
const BUILT_INS = "./functions/runtime/builtIns.js";

module.exports = (functionNames) => ({
  mode: "production",
  entry: { functions: [BUILT_INS, "./taskpane/main.ts"], worker: [BUILT_INS, "./functions/runtime/worker.ts"] },
  // Relative links, so that any folder of any host can serve it.
  output: { path: path.resolve("dist"), publicPath: "", chunkFilename: "[name].[contenthash:8].js", clean: true },
  resolve: { extensions: [".ts", ".tsx", ".js"] },
  module: {
    rules: [
      { test: /\.tsx?$/, loader: "esbuild-loader", options: { target: TARGET } },
      // Or the first script, which needs two helpers from the reader's index, would carry the whole reader.
      { include: path.resolve("sheets/read"), sideEffects: false },
    ],
  },
  optimization: {
    // webpack's own minifier has broken large bundles without a word.
    minimizer: [
      new TerserPlugin({
        parallel: availableParallelism(),
        extractComments: false,
        terserOptions: { compress: { reduce_funcs: false } },
      }),
    ],
    // The pane reads the functions' declarations, so it shares their code with the calculator and fetches no second copy.
    splitChunks: {
      cacheGroups: {
        default: false,
        defaultVendors: false,
        shared: { minChunks: 2, filename: "calculator.[contenthash:8].js" },
      },
    },
  },
  plugins: [
    // Lowers the dependencies' syntax too. Once for each finished script is far quicker than once for each module.
    new EsbuildPlugin({ target: TARGET }),
    new DefinePlugin({ FUNCTION_NAMES: JSON.stringify(functionNames) }),
    new HtmlWebpackPlugin({
      template: "taskpane/taskpane.html",
      filename: "taskpane.html",
      chunks: ["functions"],
      hash: true,
      minify: false,
      scriptLoading: "blocking",
    }),
  ],
  performance: { hints: false },
  cache: { type: "filesystem", buildDependencies: { config: [__filename] } },
});
