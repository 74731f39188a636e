FROM node:20-bookworm-slim AS build
WORKDIR /app
COPY package.json package-lock.json tsconfig.json tsconfig.declarations.json ./
COPY scripts scripts
COPY grammar grammar
COPY catalog catalog
COPY console console
COPY src src
RUN npm run build && npm prune --omit=dev --ignore-scripts

FROM node:20-bookworm-slim
WORKDIR /app
COPY --from=build /app/package.json ./
COPY --from=build /app/node_modules node_modules
COPY --from=build /app/dist dist
COPY docker docker
RUN install --directory --owner=node --group=node /data /backups
USER node
ENV SLUICE_DATA=/data SLUICE_HOST=0.0.0.0
VOLUME /data
EXPOSE 5433 8433
# A new replica is not healthy until its first copy is complete.
HEALTHCHECK --interval=5s --timeout=5s --start-period=1h CMD ["node", "docker/health-check.js"]
ENTRYPOINT ["node", "dist/src/cli/sluice.cjs"]
CMD ["serve"]
